#include "render/leaf_texture.h"

#include <Qt3DRender/QAbstractTextureImage>
#include <Qt3DRender/QTextureImageDataGenerator>
#include <Qt3DRender/QTextureWrapMode>

#include "core/rays/texture.h"

namespace meristem::render {
namespace {

constexpr QSize texture_size(1024, 512);  // Bark needs most texels across its grain.

class TexelGenerator : public Qt3DRender::QTextureImageDataGenerator {
 public:
  explicit TexelGenerator(std::shared_ptr<const Image> image) : image_(std::move(image)) {}

  Qt3DRender::QTextureImageDataPtr operator()() override {
    const QImage straight(&image_->pixels.front().r, image_->width, image_->height, QImage::Format_RGBA8888);
    QImage texels = straight.convertToFormat(QImage::Format_RGBA8888_Premultiplied)
                        .scaled(texture_size, Qt::IgnoreAspectRatio,
                                is_blended(*image_) ? Qt::SmoothTransformation : Qt::FastTransformation)
                        .convertToFormat(QImage::Format_RGBA8888_Premultiplied);
    texels.reinterpretAsFormat(QImage::Format_RGBA8888);  // Or Qt3D would undo the multiplication.
    auto data = Qt3DRender::QTextureImageDataPtr::create();
    data->setImage(texels);
    return data;
  }

  bool operator==(const QTextureImageDataGenerator& other) const override {
    const auto* same_kind = dynamic_cast<const TexelGenerator*>(&other);
    return same_kind != nullptr && same_kind->image_ == image_;
  }

  qintptr id() const override { return reinterpret_cast<qintptr>(&typeid(TexelGenerator)); }

 private:
  std::shared_ptr<const Image> image_;
};

}  // namespace

class LeafTexture::Source : public Qt3DRender::QAbstractTextureImage {
 public:
  void show(const std::shared_ptr<const Image>& image) {
    if (image == image_ || image->pixels.empty()) return;
    image_ = image;
    notifyDataGeneratorChanged();
  }
  bool shows(const Image* image) const { return image_.get() == image; }

 private:
  Qt3DRender::QTextureImageDataGeneratorPtr dataGenerator() const override {
    return QSharedPointer<TexelGenerator>::create(image_);
  }

  std::shared_ptr<const Image> image_ = std::make_shared<Image>(Image{1, 1, {Colour::hex(0xFFFFFF)}});
};

LeafTexture::LeafTexture(Qt3DCore::QNode* parent) : QTexture2D(parent), source_(new Source) {
  setGenerateMipMaps(true);
  setMinificationFilter(LinearMipMapLinear);
  setMagnificationFilter(Linear);
  setWrapMode(Qt3DRender::QTextureWrapMode(Qt3DRender::QTextureWrapMode::Repeat));
  addTextureImage(source_);
}

void LeafTexture::show(const std::shared_ptr<const Image>& image) { source_->show(image); }

bool LeafTexture::shows(const Image* image) const { return source_->shows(image); }

}  // namespace meristem::render
