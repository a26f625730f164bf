#pragma once

#include <memory>

#include <Qt3DRender/QTexture>

#include "core/base/image.h"

namespace meristem::render {

/// A texture whose picture can be swapped without adding a node to the scene.
class LeafTexture : public Qt3DRender::QTexture2D {
 public:
  explicit LeafTexture(Qt3DCore::QNode* parent);

  void show(const std::shared_ptr<const Image>& image);
  bool shows(const Image* image) const;

 private:
  class Source;
  Source* source_;
};

}  // namespace meristem::render
