/** The shortest text that reads back as the same float, as `Float.to_string/1` writes it. */
export function floatToString(value: number): string {
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  const [mantissa, power] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const exponent = Number(power);
  const scientific = `${digits[0]}.${digits.slice(1) || "0"}e${exponent}`;
  // From 2^53 on, the zeros of a decimal form would claim digits that the float does not have.
  if (Math.abs(value) >= 2 ** 53) return sign + scientific;
  const decimal =
    exponent < 0
      ? `0.${"0".repeat(-exponent - 1)}${digits}`
      : `${digits.slice(0, exponent + 1).padEnd(exponent + 1, "0")}.${digits.slice(exponent + 1) || "0"}`;
  return sign + (decimal.length <= scientific.length ? decimal : scientific);
}

/** Unlike `Float.to_string/1`, `inspect` spells whole numbers out. */
export const inspectFloat = (value: number): string =>
  Number.isInteger(value) && Math.abs(value) >= 1 && Math.abs(value) < 1e16
    ? `${BigInt(value)}.0`
    : floatToString(value);
