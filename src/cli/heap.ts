import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { Heap } from "../derive/memory";

/** Of the heap, what a derivation may fill. The rest is for printing it, and for the collector to work in. */
const SHARE = 0.7;
/** What is in use may be garbage. Collecting it is slow, so that waits until well past the share. */
const COLLECT_AT = 0.8;
/** The heap's limit counts the young generation, where nothing stays. */
const YOUNG_BYTES = 48 * 2 ** 20;

function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  (runInNewContext("gc") as () => void)();
}

/** This process's heap, which `--max-old-space-size` sets. */
export function processHeap(): Heap {
  const whole = getHeapStatistics().heap_size_limit - YOUNG_BYTES;
  const fits = (coming: number, share: number): boolean =>
    getHeapStatistics().used_heap_size + coming <= share * whole;
  return {
    bytes: SHARE * whole,
    hasRoomFor(coming) {
      if (fits(coming, COLLECT_AT)) return true;
      collectGarbage();
      return fits(coming, SHARE);
    },
  };
}
