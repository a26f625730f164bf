#include "core/picture/typeface.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <string>

#include <ft2build.h>
#include FT_FREETYPE_H

#include "core/base/diagnostic.h"
#include "core/base/shared_library.h"
#include "core/base/system/fonts.h"
#include "core/base/text.h"

namespace meristem {
namespace {

#define MERISTEM_FROM(library, function) (library).find<decltype(function)>(#function)

/// Takes the first character off a text. Bytes that are not UTF-8 give some letter, but never stall.
char32_t take_letter(std::string_view& text) {
  const auto first = static_cast<std::uint8_t>(text.front());
  char32_t letter = first & (0xFFU >> static_cast<unsigned>(std::countl_one(first)));
  for (text.remove_prefix(1); !text.empty() && continues_character(text.front()); text.remove_prefix(1)) {
    letter = letter << 6U | (static_cast<std::uint8_t>(text.front()) & 0x3FU);
  }
  return letter < U' ' ? U' ' : std::min(letter, U'\U0010FFFF');
}

}  // namespace

class Typeface::Fonts {
 public:
  explicit Fonts(double size) : size_(size) {
    const auto start = MERISTEM_FROM(freetype_, FT_Init_FreeType);
    if (start == nullptr || start(&library_) != 0) return;
    usual_ = open(os::usual_font());
    if (usual_ == nullptr) usual_ = face_with(U'a');
  }
  Fonts(const Fonts&) = delete;
  Fonts& operator=(const Fonts&) = delete;
  ~Fonts() {
    if (library_ != nullptr) MERISTEM_FROM(freetype_, FT_Done_FreeType)(library_);
  }

  bool is_ready() const { return usual_ != nullptr; }

  /// Null if the font is damaged. It holds until the next call.
  FT_GlyphSlot glyph(char32_t letter, bool is_drawn) {
    FT_Face face = usual_;
    if (MERISTEM_FROM(freetype_, FT_Get_Char_Index)(usual_, letter) == 0) {
      if (!stand_ins_.contains(letter)) stand_ins_[letter] = face_with(letter);
      if (stand_ins_[letter] != nullptr) face = stand_ins_[letter];
    }
    const auto flags = static_cast<FT_Int32>(FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP | (is_drawn ? FT_LOAD_RENDER : 0));
    return MERISTEM_FROM(freetype_, FT_Load_Char)(face, letter, flags) == 0 ? face->glyph : nullptr;
  }

 private:
  /// Null if no font has it.
  FT_Face face_with(char32_t letter) {
    for (const std::string& file : os::fonts_for(letter)) {
      FT_Face face = open(file);
      if (face != nullptr && MERISTEM_FROM(freetype_, FT_Get_Char_Index)(face, letter) != 0) return face;
    }
    return nullptr;
  }

  FT_Face open(const std::string& file) {
    const auto [known, is_new] = faces_.try_emplace(file, nullptr);
    FT_Face& face = known->second;
    if (is_new && MERISTEM_FROM(freetype_, FT_New_Face)(library_, file.c_str(), 0, &face) == 0) {
      MERISTEM_FROM(freetype_, FT_Set_Char_Size)(face, 0, std::lround(size_ * 64), 72, 72);
    }
    return face;
  }

  SharedLibrary freetype_{MERISTEM_FREETYPE_LIBRARY};
  FT_Library library_ = nullptr;
  double size_;
  FT_Face usual_ = nullptr;
  std::map<std::string, FT_Face> faces_;
  std::map<char32_t, FT_Face> stand_ins_;
};

#undef MERISTEM_FROM

Typeface::Typeface(double size) : fonts_(std::make_unique<Fonts>(size)) {
  if (fonts_->is_ready()) return;
  throw Error({}, "cannot letter the picture, because FreeType or a font is missing",
              "on Debian or Ubuntu, install the packages libfreetype6 and fonts-dejavu-core");
}

Typeface::~Typeface() = default;

double Typeface::set(std::string_view text, const Ink& ink) {
  double pen = 0;
  while (!text.empty()) {
    const FT_GlyphSlotRec* glyph = fonts_->glyph(take_letter(text), static_cast<bool>(ink));
    if (glyph == nullptr) continue;
    const FT_Bitmap& bitmap = glyph->bitmap;
    const int left = static_cast<int>(std::lround(pen)) + glyph->bitmap_left;
    for (int y = 0; ink && y < static_cast<int>(bitmap.rows); ++y) {
      const unsigned char* row = bitmap.buffer + static_cast<std::ptrdiff_t>(y) * bitmap.pitch;
      for (int x = 0; x < static_cast<int>(bitmap.width); ++x) ink(left + x, y - glyph->bitmap_top, row[x]);
    }
    pen += static_cast<double>(glyph->advance.x) / 64;
  }
  return pen;
}

}  // namespace meristem
