#pragma once

#include "ui/editor/editor.h"

/// What helps in the Editor. Each aid attaches itself, and lives as long as the editor.
namespace meristem::ui {

/// Marks the bracket at the cursor and its partner.
void match_brackets(Editor& editor);
/// Underlines the document's diagnostics.
void mark_faults(Editor& editor);
/// Lights up the text of the selected organ, and the organs of the text under the cursor.
void link_to_organs(Editor& editor);
/// Explains faults, symbols and names under the pointer.
void offer_hover_help(Editor& editor);
/// Lets numbers be dragged sideways.
void let_numbers_be_dragged(Editor& editor);
/// Completes names while they are typed. The function returned offers completions on demand.
std::function<void()> offer_completion(Editor& editor);

/// Turns the selected lines into comments, or back. False if the format has no comments.
bool toggle_comment(Editor& editor);

/// Whether a number can be dragged without holding Ctrl. A survey's are measurements, and must not slip.
inline bool drags_freely(const Document& document) { return !document.outline().rules.empty(); }

}  // namespace meristem::ui
