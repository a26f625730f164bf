#include "render/programs.h"

#include <QFile>

#include <Qt3DRender/QBlendEquation>
#include <Qt3DRender/QBlendEquationArguments>
#include <Qt3DRender/QCullFace>
#include <Qt3DRender/QDepthTest>
#include <Qt3DRender/QEffect>
#include <Qt3DRender/QFilterKey>
#include <Qt3DRender/QGraphicsApiFilter>
#include <Qt3DRender/QNoDepthMask>
#include <Qt3DRender/QParameter>
#include <Qt3DRender/QPointSize>
#include <Qt3DRender/QRenderPass>
#include <Qt3DRender/QShaderProgram>
#include <Qt3DRender/QTechnique>

#include "core/view/close_up.h"
#include "render/optics.h"

namespace meristem::render {
namespace {

using namespace Qt3DRender;

QByteArray shader_text(const QString& name) {
  QFile file(":/shaders/" + name);
  file.open(QIODevice::ReadOnly);
  return file.readAll();
}

QRenderPass* add_pass(QTechnique& technique, Pass pass, const QString& vertex, const QString& fragment,
                      const QByteArray& defines) {
  QByteArray prelude = "#version 330 core\n#define SHADOW_SIDE " + QByteArray::number(shadow_side) + '\n';
  prelude += "#define NEAREST_W " + QByteArray::number(nearest_w) + '\n';
  for (const QByteArray& word : defines.split(' ')) prelude += "#define " + word + '\n';
  prelude += shader_text("common.glsl");
  if (fragment == "organ") prelude += shader_text("lighting.glsl");
  auto* program = new QShaderProgram;
  program->setVertexShaderCode(prelude + shader_text(vertex + ".vert"));
  program->setFragmentShaderCode(prelude + shader_text(fragment + ".frag"));

  auto* key = new QFilterKey;
  key->setName("pass");
  key->setValue(static_cast<int>(pass));
  auto* made = new QRenderPass;
  made->addFilterKey(key);
  made->setShaderProgram(program);
  technique.addRenderPass(made);
  return made;
}

QTechnique& add_technique(QEffect& effect) {
  auto* technique = new QTechnique;
  technique->graphicsApiFilter()->setApi(QGraphicsApiFilter::OpenGL);
  technique->graphicsApiFilter()->setProfile(QGraphicsApiFilter::CoreProfile);
  technique->graphicsApiFilter()->setMajorVersion(3);
  technique->graphicsApiFilter()->setMinorVersion(3);
  effect.addTechnique(technique);
  return *technique;
}

void add_depth_and_culling(QRenderPass& pass, QDepthTest::DepthFunction depth, QCullFace::CullingMode culling) {
  auto* test = new QDepthTest;
  test->setDepthFunction(depth);
  pass.addRenderState(test);
  auto* cull = new QCullFace;
  cull->setMode(culling);
  pass.addRenderState(cull);
}

}  // namespace

QParameter* Uniforms::make(std::string_view name, const QVariant& value) {
  return parameters_[name] = new QParameter(QString::fromUtf8(name.data(), std::ssize(name)), value);
}

void Uniforms::set(std::string_view name, const QVariant& value) { parameters_.at(name)->setValue(value); }

QEffect* organ_effect(const QByteArray& defines, Qt3DCore::QNode* parent) {
  auto* effect = new QEffect(parent);
  QTechnique& technique = add_technique(*effect);
  for (const auto& [pass, word] : {std::pair(Pass::shadow, " SHADOW"), {Pass::draft, " DRAFT"}, {Pass::fine, ""}}) {
    QRenderPass* made = add_pass(technique, pass, "organ", "organ", defines + word);
    add_depth_and_culling(*made, QDepthTest::LessOrEqual, defines == "TUBE" ? QCullFace::Back : QCullFace::NoCulling);
    if (defines == "DOT") {
      auto* size = new QPointSize;
      size->setSizeMode(QPointSize::Programmable);
      made->addRenderState(size);
    }
  }
  return effect;
}

QEffect* sheet_effect(Pass pass, Qt3DCore::QNode* parent) {
  auto* effect = new QEffect(parent);
  QTechnique& technique = add_technique(*effect);
  if (pass != Pass::ground) {
    QRenderPass* made = add_pass(technique, pass, "sheet", pass == Pass::soften ? "soften" : "resolve", "WHOLE");
    add_depth_and_culling(*made, QDepthTest::Always, QCullFace::NoCulling);
    return effect;
  }
  QRenderPass* made = add_pass(technique, pass, "sheet", "ground", "GROUND");
  add_depth_and_culling(*made, QDepthTest::Less, QCullFace::Back);  // From below, nothing veils the plant.
  auto* blend = new QBlendEquationArguments;
  blend->setSourceRgba(QBlendEquationArguments::One);
  blend->setDestinationRgba(QBlendEquationArguments::OneMinusSourceAlpha);
  made->addRenderState(blend);
  made->addRenderState(new QBlendEquation);  // Without it, Qt3D leaves blending on for later passes.
  made->addRenderState(new QNoDepthMask);
  return effect;
}

}  // namespace meristem::render
