#pragma once

#include "core/import/sheet/paste.h"
#include "ui/document/text_buffer.h"

/// What the text and the sheet of a survey both need.
namespace meristem::ui {

/// Whether the open file is a measured plant, of any format.
bool is_survey(const Document& document);
/// Whether it is a .dtd text.
bool is_branch_survey(const Document& document);

/// The unit that the document's text, of which `sheet` is made, is read in.
std::string unit_in_force(const Document& document, const sheet::Sheet& sheet);

/// Makes an edit of the text as it stands, as one undo step. Throws Error if the text cannot take it.
void apply_edit(TextBuffer& buffer, const Fix::Edit& edit);

/// Pastes cells into the text of which `sheet` is made, and says what came of it. Throws Error, and changes nothing.
QString paste_cells(TextBuffer& buffer, const sheet::TextSheet& sheet, QString cells, sheet::PastePlace place = {});

}  // namespace meristem::ui
