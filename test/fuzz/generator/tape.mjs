// Records the choices that make a program, or plays them back. Any tape gives a well-typed program, and the choice 0 is
// always the simplest. A tape is a tree, `{ label, choices, parts }`, so that editing one part leaves the rest in step.

export const BLANK = { label: "", choices: [], parts: [] };

export class Tape {
  recorded = { label: "", choices: [], parts: [] };

  /** Takes fast-check's `random`, or else a `script` to play, with the part `edit.from` replaced by `edit.to`. */
  constructor({ random, script = BLANK, edit }) {
    this.random = random;
    this.edit = edit;
    this.script = this.edited(script);
  }

  edited(script) {
    return script === this.edit?.from ? this.edit.to : script;
  }

  /** A random number that is not recorded. It may only feed `decide`. */
  roll(count) {
    return this.random === undefined ? 0 : this.random.nextInt(0, count - 1);
  }

  choose(drawn, count) {
    const { choices } = this.recorded;
    const choice = this.random === undefined ? (this.script.choices[choices.length] ?? 0) % count : drawn;
    choices.push(choice);
    return choice;
  }

  /** Records `answer`, or plays back the one recorded. So a budget bounds a new program, and never reshapes an old one. */
  decide(answer) {
    return this.choose(Number(answer), 2) === 1;
  }

  below(count) {
    return this.choose(this.roll(count), count);
  }

  oneIn(count) {
    return this.decide(this.roll(count) === 0);
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** The shrinker may blank the part, or replace it with one inside it that has the same label. */
  part(label, make) {
    const { recorded, script } = this;
    this.script = this.edited(script.parts[recorded.parts.length] ?? BLANK);
    this.recorded = { label, choices: [], parts: [] };
    recorded.parts.push(this.recorded);
    const made = make();
    this.recorded = recorded;
    this.script = script;
    return made;
  }

  repeat(least, most, make) {
    const count = least + this.roll(most - least + 1);
    const items = [];
    for (let index = 0; index < most; index++)
      this.part("item", () => (index < least || this.decide(index < count)) && items.push(make(items.length)));
    return items;
  }

  shuffled(items) {
    const left = [...items];
    return items.map(() => left.splice(this.below(left.length), 1)[0]);
  }
}
