#pragma once

#include <QImage>
#include <functional>

namespace meristem::test {

/// The pixels of a picture that pass a test.
struct Patch {
  int pixels = 0;
  QRect box;
};

inline Patch patch_of(const QImage& picture, const std::function<bool(QRgb)>& belongs) {
  const QImage straight = picture.convertToFormat(QImage::Format_ARGB32);
  Patch patch;
  for (int y = 0; y < straight.height(); ++y) {
    const auto* row = reinterpret_cast<const QRgb*>(straight.constScanLine(y));
    for (int x = 0; x < straight.width(); ++x) {
      if (!belongs(row[x])) continue;
      ++patch.pixels;
      patch.box |= QRect(x, y, 1, 1);
    }
  }
  return patch;
}

inline bool is_solid(QRgb pixel) { return qAlpha(pixel) > 127; }
inline bool is_red(QRgb pixel) {
  return is_solid(pixel) && qRed(pixel) > 2 * std::max(qGreen(pixel), qBlue(pixel)) + 10;
}
inline bool is_green(QRgb pixel) { return is_solid(pixel) && qGreen(pixel) > std::max(qRed(pixel), qBlue(pixel)) + 25; }
inline bool is_blue(QRgb pixel) {
  return is_solid(pixel) && qBlue(pixel) > 2 * std::max(qRed(pixel), qGreen(pixel)) + 10;
}
/// The colour of a selected organ.
inline bool is_pink(QRgb pixel) { return qRed(pixel) > 170 && qGreen(pixel) < 70 && qBlue(pixel) > 100; }
/// The colour of a highlighted organ, or of the second of two overlaid plants.
inline bool is_orange(QRgb pixel) {
  return qRed(pixel) > 140 && qGreen(pixel) > qRed(pixel) * 0.45 && qGreen(pixel) < qRed(pixel) * 0.8 &&
         qBlue(pixel) < 30;
}

}  // namespace meristem::test
