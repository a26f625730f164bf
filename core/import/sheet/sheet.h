#pragma once

#include <array>

#include "core/base/control.h"
#include "core/plant/plant.h"

/// A measured plant as a table, with a row for each unit and columns in words.
namespace meristem::sheet {

enum class Column : std::uint8_t { name, mother, length, position, angle, direction, diameter, leaves, other };
inline constexpr std::size_t column_count = 9;
inline constexpr std::array<std::string_view, column_count> column_titles = {
    "Name", "Mother", "Length", "Position", "Angle", "Direction", "Diameter", "Leaves", "Other"};

/// The text of each cell. A number stands bare, with ~ before an estimate, but Q3, I2 and R7 keep their letters.
using Row = std::array<std::string, column_count>;

class Sheet {
 public:
  virtual ~Sheet() = default;

  virtual std::size_t size() const = 0;
  virtual Row row(std::size_t index) const = 0;
  /// Of its lengths.
  virtual std::string unit() const = 0;
};

/// The segments of any plant, as they came out. It cannot be edited.
class PlantSheet : public Sheet {
 public:
  explicit PlantSheet(PlantPtr plant);

  std::size_t size() const override { return segments_.size(); }
  Row row(std::size_t index) const override;
  std::string unit() const override { return plant_->unit; }

  const PlantPtr& plant() const { return plant_; }
  std::size_t organ_of(std::size_t index) const { return segments_[index]; }
  /// That of a segment, or of the segment that bears another organ.
  std::optional<std::size_t> row_of(std::size_t organ) const;

 private:
  PlantPtr plant_;
  std::vector<std::uint32_t> segments_;
  std::vector<std::uint32_t> leaves_;  ///< For each organ.
};

/// Which rows to show, and in what order.
struct Listing {
  /// Words that must all fit. One is a part of any cell, or a test of a column, such as diameter>20 or mother=7.
  std::string filter;
  std::optional<Column> sorted_by;  ///< Numbers go by value, also within names. Empty cells come last.
  bool is_descending = false;
};

std::vector<std::uint32_t> listed_rows(const Sheet& sheet, const Listing& listing, const Control& control = {});

}  // namespace meristem::sheet
