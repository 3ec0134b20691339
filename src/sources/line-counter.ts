/** Gives line numbers for offsets that mostly rise, without an index of all the lines. */
export function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let from = 0;
  return (offset) => {
    if (offset < from) [line, from] = [1, 0];
    for (let at = text.indexOf("\n", from); at >= 0 && at < offset; at = text.indexOf("\n", from)) {
      from = at + 1;
      line++;
    }
    return line;
  };
}
