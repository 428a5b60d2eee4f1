# The path module. Paths are text here: nothing looks at the disk.

function path_trim(path) {
  sub(/\/+$/, "", path)
  return path
}

function path_name(path) {
  path = path_trim(path); sub(/.*\//, "", path)
  return path
}

function path_stem(path) {
  if ((path = path_name(path)) ~ /[^.].*[.]/) sub(/[.][^.]*$/, "", path)
  return path
}

function path_ext(path) {
  return substr(path_name(path), length(path_stem(path)) + 2)
}

function path_parent(path,    parent) {
  parent = path_trim(path); sub(/[^\057]*$/, "", parent); parent = path_trim(parent)
  return parent != "" ? parent : path ~ /^\// ? "/" : "."
}

function path_join(path, part) {
  return part == "" ? path : part ~ /^\// || path == "" ? part : path_trim(path) "/" part
}

function path_normalize(path,    part, parts, i, kept, size) {
  parts = cut(path, "/", part)
  for (i = 1; i <= parts; i++) {
    if (part[i] == ".." && size && kept[size] != "..") size--
    else if (part[i] != "" && part[i] != "." && (part[i] != ".." || path !~ /^\//)) kept[++size] = part[i]
  }
  return path ~ /^\// ? "/" join(kept, 1, size + 0, "/") : size ? join(kept, 1, size, "/") : "."
}
