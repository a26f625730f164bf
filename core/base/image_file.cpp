#include "core/base/image_file.h"

#include <algorithm>
#include <csetjmp>
#include <cstdio>

#include <fmt/format.h>
#include <jpeglib.h>
#include <png.h>
// After jpeglib.h, whose settings decide the numbers of its messages.
#include <jerror.h>

#include "core/base/atomic_file.h"
#include "core/base/diagnostic.h"
#include "core/base/limits.h"
#include "core/base/text.h"

namespace meristem {
namespace {

static_assert(sizeof(Colour) == 4, "libpng and libjpeg fill an Image's pixels directly");

Image blank_image(const std::filesystem::path& path, long long width, long long height) {
  check_picture_size(path, width, height);
  return {static_cast<int>(width), static_cast<int>(height), std::vector<Colour>(width * height)};
}

Error unreadable(const std::filesystem::path& path, std::string_view reason) {
  return {path, fmt::format("cannot read the picture: {}", printable(reason)),
          "open it in an image editor and save it again as an RGB PNG"};
}

struct Png : png_image {
  Png() : png_image{} { version = PNG_IMAGE_VERSION; }
  Png(const Png&) = delete;
  Png& operator=(const Png&) = delete;
  ~Png() { png_image_free(this); }
};

Image decode_png(const std::filesystem::path& path, std::string_view bytes) {
  Png png;
  if (png_image_begin_read_from_memory(&png, bytes.data(), bytes.size()) == 0) throw unreadable(path, png.message);
  Image image = blank_image(path, png.width, png.height);
  png.format = PNG_FORMAT_RGBA;
  png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
  if (png_image_finish_read(&png, nullptr, image.pixels.data(), 0, nullptr) == 0) throw unreadable(path, png.message);
  return image;
}

/// libjpeg reports a fault by a call that must not return, so each use of it is guarded by setjmp.
class JpegReader {
 public:
  JpegReader() {
    jpeg_.err = jpeg_std_error(&errors_);
    jpeg_.client_data = this;
    errors_.error_exit = [](j_common_ptr jpeg) { fail(jpeg); };
    // Its warnings mean missing or corrupt data, which it would paint grey.
    errors_.emit_message = [](j_common_ptr jpeg, int level) {
      if (level < 0 && jpeg->err->msg_code != JWRN_EXTRANEOUS_DATA) fail(jpeg);
    };
  }
  JpegReader(const JpegReader&) = delete;
  JpegReader& operator=(const JpegReader&) = delete;
  ~JpegReader() { jpeg_destroy_decompress(&jpeg_); }

  Image decode(const std::filesystem::path& path, std::string_view bytes) {
    if (!read_header(bytes)) throw unreadable(path, message_);
    Image image = blank_image(path, jpeg_.image_width, jpeg_.image_height);
    if (!read_pixels(image)) throw unreadable(path, message_);
    return image;
  }

 private:
  /// Each scan of a progressive file costs a pass over the picture; real files have about ten.
  static constexpr int most_scans = 100;

  [[noreturn]] static void fail(j_common_ptr jpeg) {
    auto* reader = static_cast<JpegReader*>(jpeg->client_data);
    jpeg->err->format_message(jpeg, reader->message_);
    std::longjmp(reader->escape_, 1);
  }

  bool read_header(std::string_view bytes) {
    if (setjmp(escape_) != 0) return false;
    jpeg_create_decompress(&jpeg_);
    jpeg_mem_src(&jpeg_, reinterpret_cast<const unsigned char*>(bytes.data()),
                 static_cast<unsigned long>(bytes.size()));
    jpeg_read_header(&jpeg_, TRUE);
    return true;
  }

  bool read_pixels(Image& image) {
    if (setjmp(escape_) != 0) return false;
    watch_.progress_monitor = [](j_common_ptr jpeg) {
      if (static_cast<JpegReader*>(jpeg->client_data)->jpeg_.input_scan_number <= most_scans) return;
      jpeg->err->msg_code = JERR_BAD_SCAN_SCRIPT;
      fail(jpeg);
    };
    jpeg_.progress = &watch_;
    jpeg_.out_color_space = JCS_EXT_RGBA;
    jpeg_start_decompress(&jpeg_);
    for (int y = 0; y < image.height; ++y) {
      auto* row = reinterpret_cast<JSAMPROW>(&image.at(0, y));
      jpeg_read_scanlines(&jpeg_, &row, 1);
    }
    return true;
  }

  jpeg_decompress_struct jpeg_{};
  jpeg_error_mgr errors_{};
  jpeg_progress_mgr watch_{};
  std::jmp_buf escape_{};
  char message_[JMSG_LENGTH_MAX] = {};
};

}  // namespace

void check_picture_size(const std::filesystem::path& path, long long width, long long height) {
  if (width < 1 || height < 1) throw Error(path, "the picture has no pixels");
  if (std::max(width, height) > limits::picture_side) {
    throw Error(path, fmt::format("a picture of {} x {} pixels is past the limit of {} a side", width, height,
                                  with_thousands(limits::picture_side)));
  }
}

Image decode_image(const std::filesystem::path& path, std::string_view bytes) {
  if (bytes.starts_with("\x89PNG")) return decode_png(path, bytes);
  if (bytes.starts_with("\xFF\xD8")) return JpegReader().decode(path, bytes);
  throw Error(path, "this is not a PNG or JPEG picture", "convert it to PNG with an image editor");
}

Image read_image(const std::filesystem::path& path) { return decode_image(path, read_bytes(path)); }

std::string encode_png(const Image& image) {
  const bool opaque = std::ranges::all_of(image.pixels, [](Colour pixel) { return pixel.a == 255; });
  std::vector<std::uint8_t> rgb;
  if (opaque) {
    rgb.reserve(3 * image.pixels.size());
    for (const Colour pixel : image.pixels) rgb.insert(rgb.end(), {pixel.r, pixel.g, pixel.b});
  }
  Png png;
  png.width = image.width;
  png.height = image.height;
  png.format = opaque ? PNG_FORMAT_RGB : PNG_FORMAT_RGBA;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
  std::string bytes(size, '\0');
  const void* pixels = opaque ? static_cast<const void*>(rgb.data()) : image.pixels.data();
  if (png_image_write_to_memory(&png, bytes.data(), &size, 0, pixels, 0, nullptr) == 0) {
    throw Error({}, fmt::format("cannot encode the picture: {}", png.message));
  }
  bytes.resize(size);
  return bytes;
}

void write_png(const std::filesystem::path& path, const Image& image) {
  check_picture_size(path, image.width, image.height);
  const std::string bytes = encode_png(image);
  AtomicFile file(path);
  file.stream() << bytes;
  file.commit();
}

}  // namespace meristem
