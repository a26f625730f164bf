#include "core/picture/movie.h"

#include <algorithm>
#include <list>

#include <fmt/format.h>

#include "core/base/atomic_file.h"
#include "core/base/child_process.h"
#include "core/base/diagnostic.h"
#include "core/base/image_file.h"
#include "core/base/system/program.h"
#include "core/base/text.h"
#include "core/picture/whole_movie.h"

namespace meristem {
namespace {

/// The part of a file name that a frame's number takes.
struct NumberPlace {
  std::size_t start, length, digits;
};

std::optional<NumberPlace> number_place(std::string_view name) {
  for (std::size_t at = 0; at < name.size(); ++at) {
    const std::string_view rest = name.substr(at);
    // One # alone is more likely part of a name, as in "tree #2.png".
    if (rest.starts_with("##")) {
      const std::size_t run = std::min(rest.find_first_not_of('#'), rest.size());
      return NumberPlace{at, run, run};
    }
    if (rest.starts_with("%d")) return NumberPlace{at, 2, 1};
    if (rest.starts_with("%0") && rest.size() > 3 && is_digit(rest[2]) && rest[3] == 'd') {
      return NumberPlace{at, 4, static_cast<std::size_t>(rest[2] - '0')};
    }
  }
  return std::nullopt;
}

Error no_frames(const std::filesystem::path& path) { return {path, "the movie has no frames"}; }

class FrameWriter : public MovieWriter {
 public:
  FrameWriter(std::filesystem::path pattern, Control control, Paths inputs)
      : pattern_(std::move(pattern)), control_(std::move(control)), inputs_(std::move(inputs)) {
    const AtomicFile trial(frame_path(pattern_, 1), inputs_);
  }

  void add(const Image& frame) override {
    control_.check();
    check_picture_size(pattern_, frame.width, frame.height);
    AtomicFile& file = files_.emplace_back(frame_path(pattern_, static_cast<int>(files_.size()) + 1), inputs_);
    file.stream() << encode_png(frame);
    file.finish();
  }

  void finish() override {
    control_.check();
    if (files_.empty()) throw no_frames(pattern_);
    for (AtomicFile& file : files_) file.commit();
    files_.clear();
  }

 private:
  std::filesystem::path pattern_;
  Control control_;
  Paths inputs_;
  std::list<AtomicFile> files_;
};

/// Rows of RGB over white, with the last row and column repeated to fill the size.
std::string flattened(const Image& frame, int width, int height) {
  std::string bytes(std::size_t{3} * width * height, '\0');
  auto out = bytes.begin();
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const Colour pixel = frame.at(std::min(x, frame.width - 1), std::min(y, frame.height - 1));
      for (const int channel : {pixel.r, pixel.g, pixel.b}) {
        *out++ = static_cast<char>(255 - ((255 - channel) * pixel.a + 127) / 255);
      }
    }
  }
  return bytes;
}

class FfmpegWriter : public MovieWriter {
 public:
  FfmpegWriter(std::filesystem::path ffmpeg, const std::filesystem::path& path, double rate, Control control,
               const Paths& inputs)
      : ffmpeg_(std::move(ffmpeg)), path_(path), rate_(rate), control_(std::move(control)), file_(path, inputs) {}

  void add(const Image& frame) override {
    if (!encoder_) start(frame);
    if (frame.width != width_ || frame.height != height_) throw Error(path_, "the frames differ in size");
    if (!encoder_->feed(flattened(frame, padded(width_), padded(height_)), control_)) {
      encoder_->finish(control_);
      throw failure();
    }
  }

  void finish() override {
    if (!encoder_) throw no_frames(path_);
    if (!encoder_->finish(control_)) throw failure();
    // ffmpeg 5.1 ends with status 0 when its last write has failed.
    const bool has_complained = to_lower(encoder_->output()).find("error") != std::string::npos;
    if (has_complained || !(is_gif() ? is_whole_gif(file_.draft()) : is_whole_mp4(file_.draft()))) throw failure();
    file_.commit();
  }

 private:
  bool is_gif() const { return movie_format(path_) == MovieFormat::gif; }
  int padded(int side) const { return is_gif() ? side : side + side % 2; }

  void start(const Image& first) {
    check_picture_size(path_, first.width, first.height);
    width_ = first.width;
    height_ = first.height;
    // clang-format off
    std::vector<std::string> words = {
        "-v", "error", "-y", "-f", "rawvideo", "-pixel_format", "rgb24", "-framerate", fmt::format("{}", rate_),
        "-video_size", fmt::format("{}x{}", padded(width_), padded(height_)), "-i", "pipe:0"};
    if (is_gif()) {
      // One palette for the whole movie and an ordered dither keep the parts that stand still from shimmering.
      words.insert(words.end(), {
          "-filter_complex", "split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=bayer:bayer_scale=4", "-f", "gif"});
    } else {
      words.insert(words.end(), {
          "-vf", "scale=out_color_matrix=bt709:flags=accurate_rnd", "-colorspace", "bt709", "-pix_fmt", "yuv420p",
          "-crf", "18", "-movflags", "+faststart", "-f", "mp4"});
    }
    // clang-format on
    // The prefix keeps ffmpeg from taking a name for an option or an address.
    words.push_back("file:" + file_.draft().string());
    encoder_ = std::make_unique<ChildProcess>(ffmpeg_, std::move(words));
  }

  Error failure() const {
    const std::string_view said = trim(encoder_->output());
    return {path_, fmt::format("ffmpeg could not write the movie{}{}", said.empty() ? " to its end" : ": ",
                               printable(said.substr(0, said.find('\n'))))};
  }

  std::filesystem::path ffmpeg_;
  std::filesystem::path path_;
  double rate_;
  Control control_;
  int width_ = 0;
  int height_ = 0;
  AtomicFile file_;
  std::unique_ptr<ChildProcess> encoder_;  ///< After `file_`, so that it is stopped before the draft is removed.
};

}  // namespace

MovieFormat movie_format(const std::filesystem::path& path) {
  const std::string extension = to_lower(path.extension().string());
  if (extension == ".mp4") return MovieFormat::mp4;
  if (extension == ".gif") return MovieFormat::gif;
  return extension == ".png" && number_place(path.filename().string()) ? MovieFormat::frames : MovieFormat::none;
}

std::filesystem::path frame_path(const std::filesystem::path& pattern, int number) {
  std::string name = pattern.filename().string();
  if (const auto place = number_place(name)) {
    name.replace(place->start, place->length, fmt::format("{:0{}}", number, place->digits));
  }
  return pattern.parent_path() / name;
}

bool has_ffmpeg() { return find_program("ffmpeg").has_value(); }

std::unique_ptr<MovieWriter> open_movie(const std::filesystem::path& path, double frames_per_second,
                                        const Control& control, Paths inputs) {
  const MovieFormat format = movie_format(path);
  if (format == MovieFormat::none) {
    throw Error(path, "this name is not that of a movie", "end it in .mp4 or .gif, or number it like growth-%03d.png");
  }
  if (format == MovieFormat::frames) return std::make_unique<FrameWriter>(path, control, std::move(inputs));
  if (!(frames_per_second > 0)) throw Error(path, "the frame rate must be above zero");
  const auto ffmpeg = find_program("ffmpeg");
  if (!ffmpeg) {
    throw Error(
        path, "MP4 and GIF need the program ffmpeg, which is not installed",
        "install it (" + os::install_command("ffmpeg") + "), or write PNG frames with a name like growth-%03d.png");
  }
  return std::make_unique<FfmpegWriter>(*ffmpeg, path, frames_per_second, control, inputs);
}

}  // namespace meristem
