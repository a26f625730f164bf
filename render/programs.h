#pragma once

#include <QVariant>
#include <map>
#include <string_view>

namespace Qt3DCore {
class QNode;
}
namespace Qt3DRender {
class QEffect;
class QParameter;
}  // namespace Qt3DRender

namespace meristem::render {

/// A pass of the frame graph. An effect is drawn in those for which it has a program.
enum class Pass : std::uint8_t { shadow, soften, draft, fine, ground, resolve };

/// The uniforms of a material or of a frame graph node. All are declared before the first frame.
class Uniforms {
 public:
  template <typename Owner>
  void declare(Owner& owner, std::string_view name, const QVariant& value) {
    owner.addParameter(make(name, value));
  }
  void set(std::string_view name, const QVariant& value);

 private:
  Qt3DRender::QParameter* make(std::string_view name, const QVariant& value);

  std::map<std::string_view, Qt3DRender::QParameter*> parameters_;
};

/// `defines` are the words, parted by blanks, that choose a variant of organ.vert and organ.frag.
Qt3DRender::QEffect* organ_effect(const QByteArray& defines, Qt3DCore::QNode* parent);

/// For the soften, ground or resolve pass, each of which draws one square.
Qt3DRender::QEffect* sheet_effect(Pass pass, Qt3DCore::QNode* parent);

}  // namespace meristem::render
