#include "core/import/cylinders/mat_file.h"

#include <algorithm>
#include <deque>

#include <fmt/format.h>
#include <matio.h>

#include "core/base/diagnostic.h"
#include "core/base/shared_library.h"
#include "core/base/text.h"
#include "core/import/common/rows.h"

namespace meristem::cylinders {
namespace {

/// libmatio brings HDF5 and thirty more libraries with it, which would triple the time that any command takes to start.
struct Matio {
  SharedLibrary library{MERISTEM_MATIO_LIBRARY};
  decltype(&Mat_Open) open = library.find<decltype(Mat_Open)>("Mat_Open");
  decltype(&Mat_Close) close = library.find<decltype(Mat_Close)>("Mat_Close");
  decltype(&Mat_VarReadNextInfo) next_info = library.find<decltype(Mat_VarReadNextInfo)>("Mat_VarReadNextInfo");
  decltype(&Mat_VarReadNext) next = library.find<decltype(Mat_VarReadNext)>("Mat_VarReadNext");
  decltype(&Mat_Rewind) rewind = library.find<decltype(Mat_Rewind)>("Mat_Rewind");
  decltype(&Mat_VarFree) free = library.find<decltype(Mat_VarFree)>("Mat_VarFree");
};

using Variable = std::unique_ptr<matvar_t, decltype(&Mat_VarFree)>;

/// libmatio reads past the end of a file that is cut short without a word, so the lengths of its parts are summed here.
void check_whole(const std::filesystem::path& path) {
  constexpr std::size_t header = 128;
  const std::string bytes = read_bytes(path);
  const std::string_view mark = std::string_view(bytes).substr(std::min(header - 4, bytes.size()), 4);
  if (!mark.ends_with("IM") && !mark.ends_with("MI")) {
    throw Error(path, "this is not a MATLAB file of version 5 or later", "in Octave, save it with the option -v7");
  }
  if (mark.find('\x02') != std::string_view::npos) return;  // HDF5 checks itself.
  std::size_t at = header;
  while (at + 8 <= bytes.size()) {
    std::size_t length = 0;
    for (std::size_t i = 0; i < 4; ++i)
      length = length << 8U | static_cast<unsigned char>(bytes[at + (mark.ends_with("IM") ? 7 - i : 4 + i)]);
    at += 8 + length;
  }
  if (at > bytes.size()) throw Error(path, "the file is cut short", "copy it again");
}

double count_of(const matvar_t& variable) {
  double count = variable.dims != nullptr ? 1 : 0;
  for (int i = 0; variable.dims != nullptr && i < variable.rank; ++i) count *= static_cast<double>(variable.dims[i]);
  return count;
}

/// The cells of an array, or the fields of all its structs. Some may be null.
std::span<matvar_t* const> parts_of(const matvar_t& variable) {
  const bool has_parts = variable.class_type == MAT_C_STRUCT || variable.class_type == MAT_C_CELL;
  if (!has_parts || variable.data == nullptr) return {};
  return {static_cast<matvar_t* const*>(variable.data), variable.nbytes / sizeof(void*)};
}

/// Calls `visit` for a variable and for all that is in it, level by level.
void walk(const matvar_t& variable, const std::function<void(const matvar_t&)>& visit) {
  for (std::deque waiting = {&variable}; !waiting.empty(); waiting.pop_front()) {
    visit(*waiting.front());
    std::ranges::copy_if(parts_of(*waiting.front()), std::back_inserter(waiting), [](auto* p) { return p != nullptr; });
  }
}

template <typename Number>
void copy_numbers(const matvar_t& variable, std::vector<double>& values) {
  const std::span numbers(static_cast<const Number*>(variable.data), variable.nbytes / sizeof(Number));
  for (const Number number : numbers) values.push_back(static_cast<double>(number));
}

void add_field(const matvar_t& variable, MatRecord& record) {
  if (variable.name == nullptr || variable.data == nullptr || variable.rank != 2 || variable.isComplex != 0) return;
  Matrix matrix{variable.dims[0], variable.dims[1]};
  // clang-format off
  switch (variable.class_type) {
    case MAT_C_DOUBLE: copy_numbers<double>(variable, matrix.values); break;
    case MAT_C_SINGLE: copy_numbers<float>(variable, matrix.values); break;
    case MAT_C_INT8: copy_numbers<std::int8_t>(variable, matrix.values); break;
    case MAT_C_UINT8: copy_numbers<std::uint8_t>(variable, matrix.values); break;
    case MAT_C_INT16: copy_numbers<std::int16_t>(variable, matrix.values); break;
    case MAT_C_UINT16: copy_numbers<std::uint16_t>(variable, matrix.values); break;
    case MAT_C_INT32: copy_numbers<std::int32_t>(variable, matrix.values); break;
    case MAT_C_UINT32: copy_numbers<std::uint32_t>(variable, matrix.values); break;
    case MAT_C_INT64: copy_numbers<std::int64_t>(variable, matrix.values); break;
    case MAT_C_UINT64: copy_numbers<std::uint64_t>(variable, matrix.values); break;
    default: return;
  }
  // clang-format on
  if (static_cast<double>(matrix.values.size()) == count_of(variable))
    record.fields[printable(variable.name)] = std::move(matrix);
}

}  // namespace

std::vector<MatRecord> read_mat_file(const std::filesystem::path& path, std::string_view wanted,
                                     const Control& control) {
  check_whole(path);
  static const Matio matio;
  if (matio.open == nullptr) {
    throw Error(path, "MATLAB files need the library " MERISTEM_MATIO_LIBRARY ", which is not installed",
                "install libmatio, or save the cylinders as text");
  }
  const std::unique_ptr<mat_t, decltype(&Mat_Close)> file(matio.open(path.string().c_str(), MAT_ACC_RDONLY),
                                                          matio.close);
  const auto damaged = [&] { return Error(path, "this MATLAB file is damaged"); };
  if (!file) throw damaged();
  std::size_t variables = 0;
  double numbers = 0;  // A small compressed file can hold vast arrays, so they are counted before they are read.
  for (; const Variable info{matio.next_info(file.get()), matio.free}; ++variables) {
    control.check();
    walk(*info, [&](const matvar_t& part) { numbers += part.class_type == MAT_C_SPARSE ? 0 : count_of(part); });
    if (numbers > table_cells)
      throw Error(path, fmt::format("the file is past the limit of {} numbers", with_thousands(table_cells)));
  }
  matio.rewind(file.get());
  std::vector<MatRecord> records(1);
  for (std::size_t i = 0; i < variables; ++i) {
    control.report(static_cast<double>(i) / static_cast<double>(variables));
    const Variable variable{matio.next(file.get()), matio.free};
    if (!variable) throw damaged();
    add_field(*variable, records.front());
    walk(*variable, [&](const matvar_t& part) {
      if (part.class_type != MAT_C_STRUCT || part.name == nullptr || part.name != wanted) return;
      records.push_back({variable->name != nullptr ? printable(variable->name) : ""});
      for (const matvar_t* field : parts_of(part)) {
        if (field != nullptr) add_field(*field, records.back());
      }
    });
  }
  return records;
}

}  // namespace meristem::cylinders
