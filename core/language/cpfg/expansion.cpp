#include "core/language/cpfg/expansion.h"

#include <algorithm>

namespace meristem::cpfg {

void Expansion::append(std::string_view piece, Place from) {
  if (piece.empty()) return;
  const bool literal = piece.size() == from.span.end - from.span.begin;
  Piece* last = pieces_.empty() ? nullptr : &pieces_.back();
  if (last != nullptr && literal && last->literal && last->from.file == from.file &&
      last->from.span.end == from.span.begin) {
    last->from.span.end = from.span.end;
  } else {
    pieces_.push_back({static_cast<std::uint32_t>(text_.size()), from, literal});
  }
  text_ += piece;
}

Place Expansion::place_of_byte(std::uint32_t offset) const {
  const Piece& piece = *(std::upper_bound(pieces_.begin(), pieces_.end(), offset,
                                          [](std::uint32_t at, const Piece& p) { return at < p.begin; }) -
                         1);
  if (!piece.literal) return piece.from;
  const std::uint32_t at = std::min(piece.from.span.begin + offset - piece.begin, piece.from.span.end - 1);
  return {piece.from.file, {at, at + 1}};
}

Place Expansion::place_of(Span span) const {
  if (pieces_.empty()) return {};
  Place place = place_of_byte(span.begin);
  const Place last = place_of_byte(span.empty() ? span.begin : span.end - 1);
  if (last.file == place.file) place.span.end = std::max(place.span.end, last.span.end);
  return place;
}

Diagnostic Expansion::diagnostic(Severity severity, Span span, std::string message, std::string hint) const {
  const Place place = place_of(span);
  return located(severity, *sources[place.file], place.span, std::move(message), std::move(hint));
}

}  // namespace meristem::cpfg
