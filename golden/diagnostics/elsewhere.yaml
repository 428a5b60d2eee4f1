# Codes that no committed file can show, each with the reason and the test that covers it:
#   CODE: REASON
cannot-format: only the formatter gives it; tests/format/style.test.ts
file-too-large: it takes a file of 16 MiB; tests/syntax/decode.test.ts
imports-too-deep: it takes a chain of 200 files
