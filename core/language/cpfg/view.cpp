#include "core/language/cpfg/view.h"

#include <fmt/format.h>

#include "core/base/image_file.h"
#include "core/base/model_files.h"
#include "core/base/text.h"
#include "core/language/cpfg/arithmetic.h"
#include "core/language/cpfg/preprocessor.h"
#include "core/language/cpfg/surfaces.h"
#include "core/turtle/turtle.h"

namespace meristem::cpfg {
namespace {

/// Cameras, lights and the like: Meristem has its own.
constexpr std::string_view passed_over[] = {"render mode",
                                            "shade mode",
                                            "viewpoint",
                                            "view reference point",
                                            "twist",
                                            "projection",
                                            "viewing angle",
                                            "front distance",
                                            "back distance",
                                            "scale factor",
                                            "z buffer",
                                            "concave polygons",
                                            "twist of cylinders",
                                            "antialiasing",
                                            "light",
                                            "light direction",
                                            "diffuse reflection",
                                            "surface ambient",
                                            "surface diffuse",
                                            "background scene",
                                            "shadow map",
                                            "font",
                                            "winfont",
                                            "command range",
                                            "min zoom",
                                            "max zoom",
                                            "interpretation step",
                                            "generate on view change",
                                            "environment display",
                                            "rayshade objects",
                                            "rayshade scale",
                                            "PS linecap",
                                            "blob",
                                            "background color",
                                            "ambient light"};

class ViewReader {
 public:
  ViewReader(const Expansion& text, const std::filesystem::path& folder, const FileLog& files, Diagnostics& diagnostics)
      : text_(text), folder_(folder), files_(files), diagnostics_(diagnostics) {}

  void read_line(Span line) {
    Scanner in = text_.scan(line);
    if (in.at_end()) return;
    const std::size_t begin = in.mark();
    const std::string_view label = trim(in.take(in.rest().find(':')));
    label_ = in.since(begin);
    in.accept(":");
    try {
      if (!read_turtle_setting(label, in) && !read_tropism_setting(label, in) && !read_file_setting(label, in) &&
          std::find(std::begin(passed_over), std::end(passed_over), label) == std::end(passed_over)) {
        warn(label_, fmt::format("a view file has no setting '{:.60}', so this line is passed over", label));
      }
    } catch (const SyntaxFault& fault) {
      diagnostics_.add(text_.diagnostic(Severity::error, fault.span, fault.message, fault.hint));
    } catch (const Error& error) {
      diagnostics_.add(error.diagnostic());
    }
  }

  View view;

 private:
  void warn(Span span, std::string message) {
    diagnostics_.add(text_.diagnostic(Severity::warning, span, std::move(message)));
  }

  static std::optional<double> optional_number(Scanner& in) {
    return is_digit(in.peek()) || in.peek() == '.' || in.peek() == '-' ? std::optional(read_plain_number(in))
                                                                       : std::nullopt;
  }

  static Vec3 read_direction(Scanner& in) {
    Vec3 direction;
    for (int axis = 0; axis < 3; ++axis) {
      direction[axis] = read_plain_number(in);
      in.accept(",");
    }
    return from_y_up(direction).normalized();
  }

  bool read_turtle_setting(std::string_view label, Scanner& in) {
    Drawing& drawing = view.drawing;
    const std::pair<std::string_view, double*> numbers[] = {{"angle increment", &view.angle},
                                                            {"line width increment", &view.width_step},
                                                            {"color increment", &view.colour_step},
                                                            {"initial scale", &drawing.scale},
                                                            {"scale multiplier", &view.scale_factor},
                                                            {"initial elasticity", &view.old_tropism.elasticity},
                                                            {"elasticity increment", &view.old_tropism.step}};
    for (const auto& [name, value] : numbers) {
      if (label != name) continue;
      *value = read_plain_number(in);
      return true;
    }
    if (label == "angle factor") {
      const double parts = read_plain_number(in);
      if (std::abs(parts) < 1e-9) throw SyntaxFault{label_, "the angle factor cannot be zero"};
      view.angle = 360 / parts;
    } else if (label == "initial line width" || label == "line style") {
      if (label != "line style") drawing.width = std::abs(read_plain_number(in));
      drawing.widths = in.looks_at(label == "line style" ? "pi" : "p") ? Widths::pixels : Widths::given;
    } else if (label == "initial color") {
      drawing.material = read_plain_number(in);
    } else if (label == "contour sides") {
      drawing.sides = whole(read_plain_number(in), 3, 128);
    } else if (label == "polygonization level") {
      drawing.sides = 2 << whole(read_plain_number(in), 1, 6);
    } else if (label == "box") {
      view.has_box = true;
    } else if (label == "tapered lines") {
      drawing.tapers = !in.accept_word("off");
    } else if (label == "interpretation past %") {
      drawing.draws_past_cut = !in.accept_word("off");
    } else {
      return false;
    }
    return true;
  }

  bool read_tropism_setting(std::string_view label, Scanner& in) {
    if (label == "tropism direction") view.old_tropism.direction = read_direction(in);
    if (label != "tropism" && label != "torque") return label == "tropism direction";
    Tropism tropism{label == "torque" ? Tropism::Law::torque : Tropism::Law::leading, {0, 0, 1}};
    double intensity = 1;
    while (!in.at_end()) {
      const char key = in.peek();
      if (std::string_view("TIAES").find(key) == std::string_view::npos) in.expected("one of T:, I:, A:, E: and S:");
      in.take(1);
      in.expect(":");
      if (key == 'T') tropism.direction = read_direction(in);
      if (key == 'I') intensity = read_plain_number(in);
      if (key == 'A') tropism.angle = read_plain_number(in);
      if (key == 'E') tropism.elasticity = read_plain_number(in);
      if (key == 'S') tropism.step = read_plain_number(in);
    }
    if (label == "tropism") tropism.direction *= intensity;
    if (view.drawing.tropisms.size() + 1 == most_tropisms)
      throw SyntaxFault{label_, fmt::format("a view is limited to {} tropisms", most_tropisms - 1)};
    view.drawing.tropisms.push_back(tropism);
    return true;
  }

  std::filesystem::path read_path(Scanner& in) {
    const std::size_t begin = in.mark();
    const std::string name(in.take(in.rest().find_first_of(" \t\1")));
    if (name.empty()) in.expected("the name of a file");
    return file_in_folder(folder_, name, in.since(begin), files_);
  }

  /// For a file that only affects the drawing: the model still opens without it.
  std::optional<std::filesystem::path> read_optional_path(Scanner& in) {
    try {
      return read_path(in);
    } catch (const SyntaxFault& fault) {
      warn(fault.span, fault.message + ", so the plant is drawn without it");
      return std::nullopt;
    }
  }

  void read_surface_line(Scanner& in, bool triangles) {
    const char symbol = in.peek();
    in.take(in.rest().find_first_of(" \t"));
    const auto path = read_optional_path(in);
    if (!path) return;
    const SourcePtr file = read_source(*path);
    const double scale = read_plain_number(in);
    std::vector<int> more;
    while (const auto number = optional_number(in)) more.push_back(whole(*number, 0, 1000));
    const auto strips = more.size() >= 2
                            ? std::optional(std::pair(std::clamp(more[0], 1, 20), std::clamp(more[1], 1, 20)))
                            : std::nullopt;
    Stamp stamp = triangles ? read_triangle_surface(*file, scale) : read_surface(*file, scale, strips);
    if (more.size() % 2 == 1) stamp.texture = more.back();
    if (const auto known = view.surfaces.find(symbol); known != view.surfaces.end()) {
      view.drawing.stamps[known->second] = std::move(stamp);
    } else {
      view.surfaces[symbol] = static_cast<std::uint32_t>(view.drawing.stamps.size());
      view.drawing.stamps.push_back(std::move(stamp));
    }
  }

  void read_texture_line(Scanner& in) {
    std::shared_ptr<const Image>& texture = view.drawing.textures.emplace_back();

    in.take(in.rest().find("F:"));
    in.expect("F:");
    try {
      if (const auto path = read_optional_path(in)) texture = std::make_shared<Image>(read_image(*path));
    } catch (const Error& error) {
      warn(label_, fmt::format("{}, so the plant is drawn without this texture", error.what()));
    }
  }

  bool read_file_setting(std::string_view label, Scanner& in) {
    constexpr std::size_t most_files = 1000;
    if (view.functions.size() + view.curves.size() + view.drawing.textures.size() > most_files) {
      throw SyntaxFault{label_, "a view is limited to 1,000 functions, curves and textures"};
    }
    if (label == "surface" || label == "tsurface") {
      read_surface_line(in, label == "tsurface");
    } else if (label == "line") {
      warn(label_, "a surface in place of each segment is not supported, so segments are drawn as tubes");
    } else if (label == "contour") {
      const int number = whole(read_plain_number(in), 1, 1'000'000);
      if (const auto path = read_optional_path(in)) view.drawing.contours[number] = read_contour(*read_source(*path));
    } else if (label == "curve") {
      const SourcePtr file = read_source(read_path(in));
      view.curves.push_back(read_space_curve(*file, whole(optional_number(in).value_or(100), 2, 100'000)));
    } else if (label == "function") {
      const SourcePtr file = read_source(read_path(in));
      view.functions.push_back(read_function(*file, whole(optional_number(in).value_or(0), 0, 100'000)));
    } else if (label == "function set") {
      for (SplineFunction& function : read_function_set(*read_source(read_path(in)))) {
        view.function_numbers[function.name] = view.functions.size() + 1;
        view.functions.push_back(std::move(function));
      }
    } else if (label == "texture") {
      read_texture_line(in);
    } else {
      return false;
    }
    return true;
  }

  const Expansion& text_;
  const std::filesystem::path& folder_;
  const FileLog& files_;
  Diagnostics& diagnostics_;
  Span label_;
};

}  // namespace

View::View() {
  drawing.material = 128;
  drawing.widths = Widths::pixels;
  drawing.tapers = drawing.y_up = drawing.left_handed = drawing.moves_add_vertices = true;
}

View read_view(const SourcePtr& source, const std::filesystem::path& folder, const OpenOptions& options,
               Diagnostics& diagnostics) {
  const Expansion text = preprocess(source, folder, {}, {.control = options.control, .files = options.files}).expansion;
  ViewReader reader(text, folder, options.files, diagnostics);
  for (std::size_t at = 0, end = 0; at < text.text().size(); at = end + 1) {
    options.control.check();
    end = std::min(text.text().find('\n', at), text.text().size());
    reader.read_line(Span::of(at, end));
  }
  return std::move(reader.view);
}

}  // namespace meristem::cpfg
