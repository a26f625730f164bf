#pragma once

#include "tests/ui/support/mouse.h"
#include "tests/ui/support/studio_test.h"
#include "ui/editor/editor.h"

namespace meristem::test {

/// After n steps it has 2^n - 1 segments, and 2^(n-1) of them are new.
inline constexpr std::string_view forking_model = R"(# Forks twice at each step
param size = 1.5 in [0.5, 2.5]  # of an internode
steps: 3
axiom: A
A -> F(size) [+(30) A] [-(30) A]
)";

/// Two growth units, 100 and 50 mm long.
inline constexpr std::string_view small_survey = "1 L100 ## D10\n2 L50 #1 A60 R3 W45 D5\n";

/// The studio, and the ways in which a user handles its text.
class EditingTest : public StudioTest {
 protected:
  ui::Editor& editor() { return find<ui::Editor>("editor"); }
  const std::string& text() { return document().source()->text(); }
  Totals totals() { return totals_of(*document().plant()); }

  /// Gives the editor the focus, and selects the first `part` of its text.
  void select(const QString& part);
  void put_cursor_after(const QString& part);
  /// Presses the keys in the editor, and settles.
  void type(const QString& keys);
  /// The middle of the first character of `part`, in the editor's viewport.
  QPoint point_of(const QString& part);
  /// The texts that a layer marks.
  std::vector<std::string> marked(ui::Editor::Layer layer);
};

}  // namespace meristem::test
