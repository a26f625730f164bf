#include "core/base/system/fonts.h"

#include "core/base/system/program.h"

namespace meristem::os {
namespace {

std::string font_named(const char* name) {
  return environment_variable("WINDIR").value_or("C:\\Windows") + "\\Fonts\\" + name;
}

}  // namespace

std::string usual_font() { return font_named("arial.ttf"); }

std::vector<std::string> fonts_for(char32_t /*letter*/) {
  // For European scripts, symbols, Chinese, Japanese, Korean, Indian scripts and Thai.
  return {font_named("segoeui.ttf"), font_named("seguisym.ttf"), font_named("msyh.ttc"),    font_named("YuGothR.ttc"),
          font_named("malgun.ttf"),  font_named("Nirmala.ttf"),  font_named("LeelawUI.ttf")};
}

}  // namespace meristem::os
