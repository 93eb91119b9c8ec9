/** Remembers the last answer, since deck.gl and React compare by identity. */
export function remembering<Inputs extends unknown[], Output>(compute: (...inputs: Inputs) => Output) {
  let last: { inputs: Inputs; output: Output } | undefined;
  return (...inputs: Inputs): Output => {
    if (!last || inputs.some((input, at) => input !== last?.inputs[at])) last = { inputs, output: compute(...inputs) };
    return last.output;
  };
}
