/** The names that a shell does not look for on the PATH. */

const setOf = (names: string): ReadonlySet<string> => new Set(names.split(" "));

/** Words that are syntax, or builtins that would act on the function that they stand in, or that run another. */
export const SHELL_WORDS = setOf(
  "if then else elif fi do done case esac while until for in select function time coproc " +
    "alias bg break builtin caller cd command compgen complete continue declare dirs disown enable eval exec exit export " +
    "fg getopts hash jobs let local mapfile popd pushd read readarray readonly return set shift shopt source suspend " +
    "test trap type typeset ulimit umask unalias unset wait . busybox run",
);

const ALWAYS_BUILT_IN = setOf("echo printf true false kill pwd");

export const isBuiltIn = (name: string): boolean => SHELL_WORDS.has(name) || ALWAYS_BUILT_IN.has(name);
