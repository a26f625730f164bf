#pragma once

#include <filesystem>

#include <assimp/Importer.hpp>
#include <assimp/scene.h>

#include "core/base/geometry.h"

namespace meristem::test {

/// A mesh file as an independent program reads it. Throws if that program finds fault with it.
class AssimpScene {
 public:
  explicit AssimpScene(const std::filesystem::path& path);

  const aiScene* operator->() const { return importer_.GetScene(); }
  std::size_t faces() const;
  Box bounds() const;
  /// That of the last mesh.
  const aiMaterial& last_material() const;

 private:
  Assimp::Importer importer_;
};

}  // namespace meristem::test
