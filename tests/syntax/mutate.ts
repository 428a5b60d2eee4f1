import fc from "fast-check";

const FRAGMENTS = [
  ...'( ) [ ] { } , ; : . .. ... = => -> | && & ? ?. ?? ! - < >= $ $( " """ $" $""" r" \\ \\" \' # ## “ é 😀 1 1.5'.split(
    " ",
  ),
  ..."func let set if else elif for in case try catch with env return or pipe spawn task each_line x"
    .split(" ")
    .map((word) => ` ${word} `),
  "\n",
  "\n\n",
  " # note\n",
];

const edit = fc.record({
  at: fc.nat(),
  removed: fc.oneof(fc.constant(0), fc.nat(3), fc.nat(60)),
  inserted: fc.oneof(fc.constant(""), fc.constantFrom(...FRAGMENTS)),
});

/** One of `samples` after a few cuts and insertions, and sometimes without its end. */
export function mutations(samples) {
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(fc.noBias(edit), { minLength: 1, maxLength: 4 }), fc.noBias(fc.nat()))
    .map(([sample, edits, cut]) => {
      let { text } = sample;
      for (const { at, removed, inserted } of edits) {
        const offset = at % (text.length + 1);
        text = text.slice(0, offset) + inserted + text.slice(offset + removed);
      }
      return { ...sample, text: cut % 7 === 0 ? text.slice(0, cut % (text.length + 1)) : text };
    });
}
