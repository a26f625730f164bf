#include "tests/support/printable.h"

#include <map>

#include <gtest/gtest.h>

#include "tests/support/assimp_scene.h"

namespace meristem::test {

Printable judge_faces(const std::vector<Triangle>& faces, std::size_t vertices) {
  Printable found{.faces = faces.size()};
  std::vector<std::vector<std::array<std::uint32_t, 2>>> fans(vertices);  // Each face's other two corners.
  for (const Triangle& face : faces) {
    for (int i = 0; i < 3; ++i) fans[face[i]].push_back({face[(i + 1) % 3], face[(i + 2) % 3]});
  }
  for (const auto& fan : fans) {
    for (const auto& step : fan) {
      int out = 0;
      int back = 0;
      for (const auto& other : fan) {
        out += other[0] == step[0] ? 1 : 0;
        back += other[1] == step[0] ? 1 : 0;
      }
      found.unpaired_edges += out == 1 && back == 1 && step[0] != step[1] ? 0 : 1;
    }
    std::size_t round = 1;
    for (std::uint32_t at = fan.at(0)[1]; at != fan[0][0] && round <= fan.size(); ++round) {
      const auto next = std::find_if(fan.begin(), fan.end(), [at](const auto& step) { return step[0] == at; });
      if (next != fan.end()) at = (*next)[1];
    }
    found.pinched_vertices += round == fan.size() ? 0 : 1;
  }
  std::vector<char> seen(vertices);
  for (std::uint32_t first = 0; first < vertices; ++first) {
    found.shells += seen[first] != 0 ? 0 : 1;
    for (std::vector<std::uint32_t> waiting{first}; !waiting.empty();) {
      const std::uint32_t vertex = waiting.back();
      waiting.pop_back();
      if (std::exchange(seen[vertex], 1) != 0) continue;
      for (const auto& step : fans[vertex]) waiting.push_back(step[0]);
    }
  }
  return found;
}

Printable judge_file(const std::filesystem::path& path) {
  const AssimpScene scene(path);
  std::map<std::tuple<float, float, float>, std::uint32_t> places;
  std::vector<Triangle> faces;
  double volume = 0;
  for (const aiMesh* mesh : std::span(scene->mMeshes, scene->mNumMeshes)) {
    for (const aiFace& face : std::span(mesh->mFaces, mesh->mNumFaces)) {
      Triangle& corners = faces.emplace_back();
      const auto at = [&](int i) { return mesh->mVertices[face.mIndices[i]]; };
      for (int i = 0; i < 3; ++i) {
        corners[i] = places.try_emplace({at(i).x, at(i).y, at(i).z}, places.size()).first->second;
      }
      volume += at(0) * ((at(1) - at(0)) ^ (at(2) - at(0))) / 6;
    }
  }
  Printable found = judge_faces(faces, places.size());
  found.volume = volume;
  found.bounds = scene.bounds();
  return found;
}

Printable expect_one_body(const std::filesystem::path& path) {
  Printable found = judge_file(path);
  EXPECT_EQ(found.unpaired_edges, 0) << path;
  EXPECT_EQ(found.pinched_vertices, 0) << path;
  EXPECT_EQ(found.shells, 1) << path;
  EXPECT_GT(found.volume, 0) << path;
  return found;
}

}  // namespace meristem::test
