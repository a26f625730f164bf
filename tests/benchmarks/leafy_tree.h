#pragma once

#include <string>

#include <fmt/format.h>

namespace meristem::test {

/// The rules of an invented tree of about so many organs, half of them leaves. `spread` is the angle at its forks.
inline std::string leafy_tree(double organs, double spread = 42) {
  // Each step doubles the twigs; `share` of them fork in the last, which tunes the count between powers of two.
  const int steps = static_cast<int>(std::ceil(std::log2(organs / 4)));
  const double share = organs / 4 / std::exp2(steps - 1) - 1;
  return fmt::format(
      "unit: m\n"
      "steps: {0}\n"
      "tropism: (0, 0, 1), 0.08\n"
      "axiom: A(2, 0.4, 1)\n"
      "A(l,w,n) : n < {0} || n == {0} && uniform(0, 1) < {1} -> !(w) F(l) /(normal(137, 20))\n"
      "    [&({2}) A(l * 0.76, w * 0.6, n + 1)] ^(normal(16, 5)) A(l * 0.83, w * 0.78, n + 1)\n"
      "interpret:\n"
      "A(l,w,n) -> !(w) F(l) [&(50) Leaf(0.14)] Leaf(0.16)\n",
      steps, share, spread);
}

}  // namespace meristem::test
