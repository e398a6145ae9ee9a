import { equal } from "../../core/values/compare";
import { hashOf, type Value } from "../../core/values/value";

/** A map whose keys are values, compared by what they hold. */
export class ValueMap<T> {
  private readonly buckets = new Map<number, { key: Value; item: T }[]>();

  get(value: Value): T | undefined {
    return this.buckets.get(hashOf(value))?.find(({ key }) => equal(key, value))?.item;
  }

  add(key: Value, item: T): void {
    if (this.get(key) !== undefined) return;
    this.buckets.set(hashOf(key), [...(this.buckets.get(hashOf(key)) ?? []), { key, item }]);
  }
}
