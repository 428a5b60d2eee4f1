# The rows of CSV, and JSON Lines. A row comes packed from the reader, or straight from a file that is plain.

# Starts on a table. names[] gets its columns by their place, with their number at 0, and columns[] their places.
# If the rows come packed, those are the declared names, or else are found in the first row.
function read_header(names, columns, declared,    i) {
  if (source != ARGV[1]) getline declared < source
  delete columns
  i = split(declared, names, ",")
  for (names[0] = i; i; i--) columns[names[i]] = i
}

# Fills an array with the fields of a row, and gives their number.
function read_cells(row, cells) {
  return index(row, "\037") ? unpack(row, cells) : split(row, cells, ",")
}

# The same for a row that is packed as a map.
function read_named_cells(row, cells, names, columns,    slots, size, i) {
  if (!index(row, "\037")) return split(row, cells, ",")
  size = unpack(row, slots) / 2
  for (i = 1; i <= size; i++) cells[i] = slots[2 * i]
  for (i = names[0] + 1; i <= size; i++) { names[0] = columns[slots[2 * i - 1]] = i; names[i] = slots[2 * i - 1] }
}

# Starts on JSON Lines. The path is sent first, for messages.
function open_json_lines() {
  json_path = take_next(); json_lines_read = 0
  open_lines()
}

# Sets "line" to the next value, or gives 0. It fails at the position "at".
function next_json(at) {
  do {
    if (!next_line(at)) return 0
    json_lines_read++
  } while (line ~ /^[ \t]*$/)
  where = at
  line = json_parse(line, json_path, json_lines_read)
  return 1
}

function all_json_lines(list,    size) {
  while (next_json(where)) list[++size] = line
  return size + 0
}

function take_json(    path) {
  path = take_next()
  return json_parse(take(), path)
}
