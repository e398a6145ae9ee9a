/** Lets long work wait until the user has done nothing for some milliseconds. */
export class InputPause {
  private lastInput = -Infinity;

  constructor(
    private readonly milliseconds: number,
    private readonly later = (resume: () => void, delay: number): void => void setTimeout(resume, delay),
  ) {}

  noteInput(): void {
    this.lastInput = performance.now();
  }

  async wait(): Promise<void> {
    const left = (): number => this.lastInput + this.milliseconds - performance.now();
    while (left() > 0) await new Promise<void>((resume) => this.later(resume, left()));
  }
}
