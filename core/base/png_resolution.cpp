#include "core/base/png_resolution.h"

#include <cmath>

#include <png.h>
#include <zlib.h>

#include "core/base/image_file.h"

namespace meristem {

// libpng's simple interface writes no pHYs chunk, so it is put in after the signature and the header.
std::string encode_png_at(const Image& image, int dpi) {
  constexpr std::size_t header_end = 33;
  std::string bytes = encode_png(image);
  if (dpi <= 0) return bytes;
  const auto per_metre = static_cast<png_uint_32>(std::lround(dpi / 0.0254));
  png_byte chunk[21] = {0, 0, 0, 9, 'p', 'H', 'Y', 's'};
  png_save_uint_32(chunk + 8, per_metre);
  png_save_uint_32(chunk + 12, per_metre);
  chunk[16] = PNG_RESOLUTION_METER;
  png_save_uint_32(chunk + 17, static_cast<png_uint_32>(crc32(0, chunk + 4, 13)));
  bytes.insert(bytes.begin() + header_end, std::begin(chunk), std::end(chunk));
  return bytes;
}

}  // namespace meristem
