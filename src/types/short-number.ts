const [MINUS, POINT, ZERO] = [45, 46, 48];
/** A double holds any whole number of so many digits, and such a power of ten, so their quotient is rounded once. */
const MAX_LENGTH = 15;

/** The double of a short decimal such as `-12.5`, sooner than `Number` gives it. Undefined for any other text. */
export function shortNumber(text: string): number | undefined {
  const { length } = text;
  const start = Number(text.charCodeAt(0) === MINUS);
  if (length > MAX_LENGTH || length === start) return undefined;
  let digits = 0;
  let scale = 0;
  for (let at = start; at < length; at++) {
    const code = text.charCodeAt(at);
    if ((code ^ ZERO) < 10) {
      digits = digits * 10 + (code ^ ZERO);
      scale *= 10;
    } else if (code === POINT && scale === 0 && at > start) scale = 1;
    else return undefined;
  }
  const size = scale > 1 ? digits / scale : digits;
  return start ? -size : size;
}
