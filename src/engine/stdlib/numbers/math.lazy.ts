import { checkedFloat, floatOperand, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { Float } from "../../term";
import * as elementary from "./elementary";
import { erf, erfc } from "./error-function";
import { floatPower } from "./operations";

const { defbif } = library("math", "Mathematical functions. They take any number and give a float.");

const FUNCTIONS = {
  sin: "The sine of an angle in radians.",
  cos: "The cosine of an angle in radians.",
  tan: "The tangent of an angle in radians.",
  asin: "The angle whose sine is `x`.",
  acos: "The angle whose cosine is `x`.",
  atan: "The angle whose tangent is `x`.",
  sinh: "The hyperbolic sine.",
  cosh: "The hyperbolic cosine.",
  tanh: "The hyperbolic tangent.",
  asinh: "The inverse hyperbolic sine.",
  acosh: "The inverse hyperbolic cosine.",
  atanh: "The inverse hyperbolic tangent.",
  exp: "e to the power of `x`.",
  log: "The natural logarithm.",
  log2: "The logarithm to base 2.",
  log10: "The logarithm to base 10.",
  sqrt: "The square root.",
  ceil: "The least whole float that is not below `x`.",
  floor: "The greatest whole float that is not above `x`.",
};

for (const [name, doc] of Object.entries(FUNCTIONS)) {
  const key = name as keyof typeof FUNCTIONS;
  const compute = key in elementary ? elementary[key as typeof key & keyof typeof elementary] : Math[key];
  defbif(`${name}(x)`, [is.number], doc, (x) => checkedFloat(compute(floatOperand(x))));
}

const TWO = [is.number, is.number] as const;

defbif("pi()", [], "Half a turn, in radians.", () => new Float(Math.PI));
defbif("tau()", [], "A whole turn, in radians.", () => new Float(2 * Math.PI));
defbif("pow(x, y)", TWO, "`x` to the power of `y`.", floatPower);
defbif("atan2(y, x)", TWO, "The angle from the x axis to the point.", (y, x) =>
  checkedFloat(elementary.atan2(floatOperand(y), floatOperand(x))),
);
defbif("fmod(x, y)", TWO, "What is left of `x` after taking out whole multiples of `y`.", (x, y) =>
  checkedFloat(floatOperand(x) % floatOperand(y)),
);
defbif("erf(x)", [is.number], "Gauss's error function.", (x) => new Float(erf(floatOperand(x))));
defbif(
  "erfc(x)",
  [is.number],
  "`1 - erf(x)`, with its digits kept for a large `x`.",
  (x) => new Float(erfc(floatOperand(x))),
);
