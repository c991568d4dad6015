"""What the proofs need of exp and ln, from their derivatives and functional equations."""

from rocover_checks.proofs.language import (
    always_positive,
    assume,
    between,
    deduce,
    exp,
    identity,
    implies,
    increasing,
    law,
    least,
    ln,
    variables,
)

a, b, s, y = variables("a b s y")

exp_zero = identity("exp at 0", exp(0), 1)
ln_one = identity("ln at 1", ln(1), 0)
exp_positive = law(always_positive("exp is positive", exp(a)), a)
exp_of_sum = law(identity("exp of a sum", exp(a + b), exp(a) * exp(b)), a, b)
exp_of_ln = law(identity("exp undoes ln", exp(ln(a)), a, (a,)), a)
ln_of_exp = law(identity("ln undoes exp", ln(exp(a)), a), a)
ln_of_product = law(identity("ln of a product", ln(a * b), ln(a) + ln(b), (a, b)), a, b)
ln_of_ratio = law(identity("ln of a ratio", ln(a / b), ln(a) - ln(b), (a, b)), a, b)

exp_increases = law(increasing("exp increases", exp(y), exp(y), (a, y, b), exp_positive(y)), a, b)
ln_increases = law(increasing("ln increases", ln(y), 1 / y, (a, y, b), assume(a > 0)), a, b)

_right = increasing(
    "e^y − y rises right of 0", exp(y) - y, exp(y) - 1, (0, y, a), exp_increases(0, y), exp_zero
)
_left = increasing(
    "e^y − y falls left of 0", y - exp(y), 1 - exp(y), (a, y, 0), exp_increases(y, 0), exp_zero
)
exp_above_line = law(deduce("The tangent at 0", 1 + a <= exp(a), _left, _right, exp_zero), a)

exp_above_tangent = law(
    deduce(
        "exp lies above its tangents",
        exp(a) * (1 + b - a) <= exp(b),
        exp_above_line(b - a),
        exp_of_sum(a, b - a),
        exp_positive(a),
    ),
    a,
    b,
)

exp_below_chord = law(
    deduce(
        "exp lies below its chords",
        exp(s * a) <= 1 - s + s * exp(a),
        assume(between(0, s, 1)),
        exp_above_tangent(s * a, 0),
        exp_above_tangent(s * a, a),
        exp_zero,
    ),
    s,
    a,
)

ln_below_line = law(
    deduce(
        "ln lies below its tangent at 1",
        ln(a) <= a - 1,
        assume(a > 0),
        exp_above_line(ln(a)),
        exp_of_ln(a),
    ),
    a,
)

ln_below_tangent = law(
    deduce(
        "ln lies below its tangents",
        (a - b) / a <= ln(a) - ln(b),
        assume(a > 0, b > 0),
        ln_below_line(b / a),
        ln_of_ratio(b, a),
    ),
    a,
    b,
)

_gap = increasing(
    "ln gains on 2(y − 1)/(y + 1)",
    ln(y) - 2 * (y - 1) / (y + 1),
    1 / y - 4 / ((y + 1) * (y + 1)),
    (1, y, a),
)
ln_above_fraction = law(
    deduce("ln from below", 2 * (a - 1) / (a + 1) <= ln(a), assume(a >= 1), _gap, ln_one), a
)

_share = deduce(
    "Below b, use the chord",
    implies(a <= b, (1 - exp(-b)) * a <= b * (1 - exp(-a))),
    assume(a >= 0, b > 0),
    exp_below_chord(a / b, -b),
)
saturation = law(
    deduce(
        "1 − e^{−a} against min(a, b)",
        (1 - exp(-b)) * least(a, b) <= b * (1 - exp(-a)),
        assume(a >= 0, b > 0),
        _share,
        exp_increases(-a, -b),
    ),
    a,
    b,
)
