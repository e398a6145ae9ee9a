/**
 * A chain of frames from the root down, whose goals are known to differ. It is kept from one cycle
 * to the next, so that finding a cycle's start costs only the frames that are new.
 */
export class DistinctPath {
  private readonly frames: number[] = [];
  private readonly hashes: number[] = [];
  /** For each place, the one before it with the same hash. */
  private readonly earlier: (number | undefined)[] = [];
  private readonly latest = new Map<number, number>();

  /** The root has depth 1. */
  frameAt(depth: number): number | undefined {
    return this.frames[depth - 1];
  }

  cutTo(depth: number): void {
    while (this.frames.length > depth) {
      this.frames.pop();
      const [hash, earlier] = [this.hashes.pop()!, this.earlier.pop()];
      if (earlier === undefined) this.latest.delete(hash);
      else this.latest.set(hash, earlier);
    }
  }

  find(hash: number, matches: (frame: number) => boolean): number | undefined {
    for (let place = this.latest.get(hash); place !== undefined; place = this.earlier[place])
      if (matches(this.frames[place])) return this.frames[place];
    return undefined;
  }

  add(frame: number, hash: number): void {
    this.earlier.push(this.latest.get(hash));
    this.latest.set(hash, this.frames.length);
    this.frames.push(frame);
    this.hashes.push(hash);
  }
}
