#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/base/source.h"

namespace meristem::cpfg {

enum class Keyword : std::uint8_t {
  none,
  lsystem,
  derivation_length,
  seed,
  ignore,
  consider,
  ring,
  define,
  start,
  start_each,
  end_each,
  end,
  axiom,
  decomposition,
  homomorphism,
  maximum_depth,
  end_lsystem
};

/// A line of a preprocessed file, with those that continue it.
struct Line {
  Keyword keyword = Keyword::none;
  Span whole;
  Span rest;  ///< After the keyword and its colon.
  std::optional<std::size_t> arrow;
};

std::vector<Line> split_lines(std::string_view text);

}  // namespace meristem::cpfg
