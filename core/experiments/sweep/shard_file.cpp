#include "core/experiments/sweep/shard_file.h"

#include <fstream>

#include <nlohmann/json.hpp>

namespace meristem::sweep {
namespace {

constexpr std::string_view shard_mark = "# meristem sweep ";
constexpr std::size_t block_bytes = std::size_t{16} << 10U;
constexpr std::size_t longest_line = std::size_t{16} << 20U;

bool read_stamp(std::string_view line, Layout& layout, Shard& shard) {
  if (!line.starts_with(shard_mark)) return false;
  try {
    const auto json = nlohmann::ordered_json::parse(line.substr(shard_mark.size()));
    const auto method = method_called(json.at("design").get<std::string>());
    if (!method) return false;
    for (const char* count : {"shard", "of", "runs", "seeds"}) {
      if (!json.at(count).is_number_unsigned()) return false;
    }
    shard = {json.at("shard"), json.at("of")};
    layout = {json.at("fingerprint"), *method,         json.at("runs"), json.at("seeds"),
              json.at("constants"),   json.at("spans")};
    for (const auto& result : json.at("results")) layout.results.push_back({result.at(0), result.at(1)});
    json.at("responses").get_to(layout.responses);
    for (const auto& input : json.at("inputs")) layout.inputs.emplace_back(input.get<std::string>());
  } catch (const nlohmann::json::exception&) {
    return false;
  }
  return shard.number >= 1 && shard.number <= shard.count && shard.count <= most_shards && layout.runs <= most_runs &&
         layout.seeds >= 1 && layout.spans.size() == layout.constants.size() &&
         layout.results.size() == layout.responses.size() + 1;
}

}  // namespace

std::string shard_head(const Layout& layout, Shard shard) {
  using Json = nlohmann::ordered_json;
  Json json = {{"shard", shard.number},
               {"of", shard.count},
               {"fingerprint", layout.fingerprint},
               {"design", name_of(layout.method)},
               {"runs", layout.runs},
               {"seeds", layout.seeds},
               {"constants", layout.constants},
               {"spans", layout.spans},
               {"results", Json::array()},
               {"responses", layout.responses},
               {"inputs", Json::array()}};
  for (const Table::Column& result : layout.results) json["results"].push_back(Json::array({result.name, result.unit}));
  for (const std::filesystem::path& input : layout.inputs) json["inputs"].push_back(input.string());
  return std::string(shard_mark) + json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n' +
         heading_line(layout);
}

std::optional<ShardReader> ShardReader::open(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!is_regular_file(path, ignored)) return std::nullopt;
  ShardReader reader;
  reader.path_ = path;
  reader.bytes_ += reader.peek_line();
  if (!read_stamp(reader.line_, reader.layout_, reader.shard_)) return std::nullopt;
  reader.bytes_ += reader.peek_line();
  if (reader.line_ != heading_line(reader.layout_)) return std::nullopt;
  return reader;
}

std::size_t ShardReader::peek_line() {
  line_.clear();
  std::size_t end = block_.find('\n', bytes_ - block_start_);
  for (std::size_t size = block_bytes; end == std::string::npos; size *= 4) {
    std::ifstream file(path_, std::ios::binary);
    block_start_ = bytes_;
    block_.resize(size);
    file.seekg(static_cast<std::streamoff>(bytes_)).read(block_.data(), static_cast<std::streamsize>(size));
    block_.resize(file.gcount());
    end = block_.find('\n');
    if (end == std::string::npos && (block_.size() < size || size >= longest_line)) return 0;
  }
  const std::size_t start = bytes_ - block_start_;
  line_.assign(block_, start, end + 1 - start);
  if (line_.ends_with("\r\n")) line_.erase(line_.size() - 2, 1);
  return end + 1 - start;
}

bool ShardReader::next() {
  if (has_read_all()) return false;
  const std::size_t length = peek_line();
  std::optional<Run> run = parse_row(line_, layout_);
  if (!run || run->index != shard_.run_at(rows_)) {
    block_.clear();  // Whoever writes the file may yet cut this off, and mend it.
    return false;
  }
  run_ = std::move(*run);
  bytes_ += length;
  ++rows_;
  return true;
}

}  // namespace meristem::sweep
