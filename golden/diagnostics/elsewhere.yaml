# Codes that no committed file can show, each with the reason and the test that covers it:
#   CODE: REASON
cannot-format: only the formatter gives it; tests/format/style.test.ts
file-too-large: it takes a file of 16 MiB; tests/syntax/decode.test.ts
imports-too-deep: it takes a chain of 200 files
unreachable-code: a note, which only `sh2 check` and the editor show; tests/messages/notes.test.ts
unused-function: a note, which only `sh2 check` and the editor show; tests/messages/notes.test.ts
unused-import: a note, which only `sh2 check` and the editor show; tests/messages/notes.test.ts
unused-variable: a note, which only `sh2 check` and the editor show; tests/messages/notes.test.ts
