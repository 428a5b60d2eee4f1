// Programs of a given length, for timing the compiler.

/** Ten lines of ordinary code, which call the function before. */
function step(index) {
  const previous = index === 0 ? "count" : `step${index - 1}(count + 1, label)`;
  return `# Step ${index}.
func step${index}(count, label) {
    let name = label & "-${index}"
    if count % 7 == 0 && is_file(name) {
        run("touch", "--", name)
    }
    print($"{name}: {count}")
    return ${previous}
}

`;
}

export function mixedProgram(lines) {
  const count = Math.max(1, Math.floor((lines - 3) / 10));
  const steps = Array.from({ length: count }, (_, index) => step(index));
  return `${steps.join("")}func main() {\n    print(step${count - 1}(0, "start"))\n}\n`;
}

/** One function on each line, each calling the next. */
export function callChain(depth) {
  const links = Array.from({ length: depth - 1 }, (_, index) => `func f${index}(n) { return f${index + 1}(n + 1) }\n`);
  return `func main() { print(f0(0)) }\n${links.join("")}func f${depth - 1}(n) { return n }\n`;
}
