#pragma once

#include "core/import/doubts/doubts.h"

/// The tests that doubts come from. Each appends what it finds.
namespace meristem::doubts {

struct Suspect {
  std::size_t organ = 0;
  Doubt::About about = Doubt::About::diameter;
  double weight = 0;
  std::string reason;  ///< What follows the unit's name.
  std::string hint;
  double factor = 1;  ///< The power of ten that would make the value ordinary, or 1.
};

void suspect_diameters(const Plant& plant, const Control& control, std::vector<Suspect>& suspects);
void suspect_lengths(const Plant& plant, const Control& control, std::vector<Suspect>& suspects);
void suspect_places(const Plant& plant, std::vector<Suspect>& suspects);

/// To three digits, with the plant's unit.
std::string measure_text(double value, const Plant& plant);
/// To two digits.
std::string ratio_text(double ratio);
/// The power of ten that brings a value back that is `ratio` times the usual one; 1 if none does.
double slipped_point(double ratio);

}  // namespace meristem::doubts
