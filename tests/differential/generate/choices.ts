/** Random decisions, and the awkward words that they choose from. */

/** Each is a weight and a way to make the thing, which gives `undefined` where it does not apply. */
export type Options<Made> = Record<string, [weight: number, make: () => Made | undefined | false]>;

export class Choices {
  /** Each program leaves out some features and favours others, so that the rare combinations turn up too. */
  private readonly taste = new Map<string, number>();

  /** The options that are `leftOut` are never taken. */
  constructor(
    private readonly random: { nextInt(low: number, high: number): number },
    leftOut: readonly string[] = [],
  ) {
    for (const name of leftOut) this.taste.set(name, 0);
  }

  between(low: number, high: number): number {
    return this.random.nextInt(low, high);
  }

  chance(percent: number): boolean {
    return this.between(0, 99) < percent;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, Math.max(items.length - 1, 0))]!;
  }

  some<Item>(low: number, high: number, make: (at: number) => Item): Item[] {
    return Array.from({ length: this.between(low, high) }, (_, at) => make(at));
  }

  among<Made>(options: Options<Made>): Made | undefined {
    const left: { weight: number; make: Options<Made>[string][1] }[] = [];
    for (const name of Object.keys(options)) {
      const option = options[name]!;
      const weight = option[0] * this.tasteFor(name);
      if (weight > 0) left.push({ weight, make: option[1] });
    }
    while (left.length > 0) {
      let ticket = this.between(
        1,
        left.reduce((total, { weight }) => total + weight, 0),
      );
      const at = left.findIndex(({ weight }) => (ticket -= weight) <= 0);
      const made = left.splice(at, 1)[0]!.make();
      if (made) return made;
    }
    return undefined;
  }

  private tasteFor(name: string): number {
    if (!this.taste.has(name)) this.taste.set(name, this.pick([0, 1, 1, 1, 4]));
    return this.taste.get(name)!;
  }
}

const words = (text: string): string[] => text.trim().split(/\s+/);

export const FUNCTION_NAMES = words(`
  f f_ f_x f__x f1 f_1 g done fi esac do then until select function time test echo printf eval local cat cd shift
  sh2_fail fn_f main_ main_x F _f block1 f_block1 lambda1`);

export const VARIABLE_NAMES = words(`
  x x_ x__ x0 x1 x_0 x_1 x1_ x_1_ x_a x_a_ x__a x_k x_x X _x __ a a_ b y y1 y10 n i e tmp tmp1 tmp2 tmp_1 tmp1_
  sh2_result sh2_status sh2_nl sh2_exit result IFS PATH HOME PWD RANDOM LINENO OPTIND REPLY UID LANG BASH MODE
  done fi then do local argv options type const task group defer finally`);

/** A variable of such a name that held a function would hide the builtin. */
export const BUILTIN_NAMES = words("status len lines path keys first map count index file");

export const FIELD_NAMES = words("a a_ a_b b b1 if k x");

export const ENVIRONMENT_NAMES = words("MODE LEVEL x");

export const PLAIN_TEXTS = ["", "a", "b", "k", "ab", "a b", "1"];

export const AWKWARD_TEXTS = [
  ...words(String.raw`* ? [a] ~ # & ; ! = =a ( ) } {a,b} ' '' " \ \\ a\nb \c %s % -n -e -- - $x $1 $(false) é 😀 é*`),
  ...words("0 -1 007 null true false _ a_ a:b a,b a/b"),
  ...["`false`", "${x}", " ", " a ", "\t", "\n", "a\n", "\na", "a\nb\n\n", "\r", "\x01", "\x1e", "\x1f", "a\x1eb\x1f"],
  ...["\x7f", "\x01\x7f", "a\x7fb\x01", "\\\x01", "\x7f\\", "[", "]", "[\x01]", "]é[", "ÿ\x1f"],
];

export const NUMERALS = ["1", "2", " 010", "-3", "+4 ", "08", "0", "x", "", "1+1"];
