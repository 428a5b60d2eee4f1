- id: sh2-check
  name: sh2 check
  description: Report errors and warnings in sh2 sources.
  entry: sh2 check
  language: node
  files: \.sh2$

- id: sh2-fmt
  name: sh2 fmt
  description: Format sh2 sources.
  entry: sh2 fmt
  language: node
  files: \.sh2$

# A change to an import, or to a script itself, can make any script stale, so this looks at the whole tree.
- id: sh2-verify
  name: sh2 build --verify
  description: Fail if a committed script is stale or missing.
  entry: sh2 build --verify
  args: [.]
  language: node
  files: \.sh2?$
  pass_filenames: false
