#include "ui/view/organ_rings.h"

#include <QPainter>

#include "ui/theme/theme.h"
#include "ui/view/viewport.h"

namespace meristem::ui {

OrganRings::OrganRings(Viewport& viewport) : QWidget(&viewport), viewport_(viewport) {
  setObjectName("organ_rings");
  setAttribute(Qt::WA_TransparentForMouseEvents);
  hide();
  connect(&viewport, &Viewport::picture_shown, this, [this] { resize(viewport_.size()); });
}

void OrganRings::set_organs(PlantPtr plant, std::vector<std::size_t> organs) {
  plant_ = std::move(plant);
  organs_ = std::move(organs);
  resize(viewport_.size());
  setVisible(!organs_.empty());
  update();
}

void OrganRings::paintEvent(QPaintEvent* /*event*/) {
  constexpr double radius = 11;
  constexpr std::size_t most_numbered = 20;
  const DisplayPtr display = viewport_.controller().display();
  if (!display || display->view_request.plant->organs.size() != plant_->organs.size()) return;
  const Camera camera = viewport_.controller().request(size()).camera;
  const QRect pane = pane_area(size(), 0, display->packs.size());
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setClipRect(pane);
  std::vector<QPointF> ringed;
  for (std::size_t rank = 0; rank < organs_.size(); ++rank) {
    const Organ& organ = display->coloured.panes.front()->organs[organs_[rank]];
    const Vec3 middle = (organ.base + organ.tip) / 2;
    const bool is_behind =
        camera.projection == Projection::perspective && (middle - camera.eye()).dot(camera.direction()) <= 0;
    if (organ.has(organ_flag::hidden) || is_behind) continue;
    const Pixel pixel = camera.pixel_of(middle, picture_size(pane.size()));
    const QPointF centre(pixel.x, pixel.y);
    // Of those that crowd together, the gravest stands for all until the view comes nearer.
    if (std::ranges::any_of(ringed, [&](QPointF other) { return QLineF(other, centre).length() < 2.5 * radius; }))
      continue;
    ringed.push_back(centre);
    painter.setBrush(Qt::NoBrush);
    for (const QPen& pen : {QPen(colours().base, 4.5), QPen(colours().warning, 2.5)}) {
      painter.setPen(pen);
      painter.drawEllipse(centre, radius, radius);
    }
    if (rank >= most_numbered) continue;
    const QString number = QString::number(rank + 1);
    const QRectF tag(centre + QPointF(radius - 2, -radius - 10), QSizeF(fontMetrics().size(0, number)) + QSizeF(8, 0));
    painter.setPen(QPen(colours().warning, 1));
    painter.setBrush(colours().base);
    painter.drawRoundedRect(tag, 5, 5);
    painter.setPen(colours().text);
    painter.drawText(tag, Qt::AlignCenter, number);
  }
}

}  // namespace meristem::ui
