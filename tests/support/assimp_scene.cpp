#include "tests/support/assimp_scene.h"

#include <span>

#include <assimp/postprocess.h>

namespace meristem::test {

AssimpScene::AssimpScene(const std::filesystem::path& path) {
  if (importer_.ReadFile(path, aiProcess_ValidateDataStructure) == nullptr) {
    throw std::runtime_error(path.string() + ": " + importer_.GetErrorString());
  }
}

std::size_t AssimpScene::faces() const {
  std::size_t count = 0;
  for (const aiMesh* mesh : std::span((*this)->mMeshes, (*this)->mNumMeshes)) count += mesh->mNumFaces;
  return count;
}

Box AssimpScene::bounds() const {
  aiVector3D least(HUGE_VALF);
  aiVector3D most(-HUGE_VALF);
  for (const aiMesh* mesh : std::span((*this)->mMeshes, (*this)->mNumMeshes)) {
    for (const aiVector3D& point : std::span(mesh->mVertices, mesh->mNumVertices)) {
      least = {std::min(least.x, point.x), std::min(least.y, point.y), std::min(least.z, point.z)};
      most = {std::max(most.x, point.x), std::max(most.y, point.y), std::max(most.z, point.z)};
    }
  }
  return {Vec3(least.x, least.y, least.z), Vec3(most.x, most.y, most.z)};
}

const aiMaterial& AssimpScene::last_material() const {
  return *(*this)->mMaterials[(*this)->mMeshes[(*this)->mNumMeshes - 1]->mMaterialIndex];
}

}  // namespace meristem::test
