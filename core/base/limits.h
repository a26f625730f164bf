#pragma once

#include <cstddef>

/// What Meristem refuses to go past. docs/limits.md lists them for users; each refusal names its limit.
namespace meristem::limits {

inline constexpr std::size_t file_bytes = std::size_t{256} << 20U;
inline constexpr std::size_t modules = 50'000'000;  ///< In one word, unless the user sets another budget.
inline constexpr std::size_t organs = 10'000'000;
inline constexpr std::size_t measured_rows = 3'000'000;   ///< Units, entities or cylinders in a measured tree.
inline constexpr std::size_t organs_on_unit = 10'000;     ///< Leaves, fruits or short shoots on one line of a survey.
inline constexpr std::size_t triangles = 500'000'000;     ///< In an exported mesh.
inline constexpr std::size_t shape_elements = 2'000'000;  ///< Points or triangles of an imported mesh.
inline constexpr std::size_t face_corners = 10'000;       ///< Of one of its faces.
inline constexpr int picture_side = 8192;                 ///< Pixels.
inline constexpr int nesting = 200;                       ///< Of parentheses, blocks and includes in a text.
inline constexpr int rule_depth = 100'000;                ///< Of decomposition and interpretation rules.
inline constexpr std::size_t branch_depth = 2'000'000;    ///< Of brackets in a word.
inline constexpr std::size_t polygon_points = 1'000'000;
inline constexpr std::size_t function_cost = 1'000'000;            ///< Operations in one call.
inline constexpr std::size_t rule_bytes = std::size_t{64} << 20U;  ///< Of a file of rules.
inline constexpr std::size_t array_elements = 1'000'000;           ///< In all the arrays of a model.
inline constexpr std::size_t light_queries = 200'000;              ///< In one word.
inline constexpr int steps = 100'000;
inline constexpr std::size_t parameters = 32;  ///< Of one module.
inline constexpr std::size_t loop_turns = 10'000'000;
inline constexpr std::size_t expanded_bytes = std::size_t{16} << 20U;  ///< Text after macros and includes.
inline constexpr std::size_t diagnostics = 200;                        ///< Listed for one file.

}  // namespace meristem::limits
