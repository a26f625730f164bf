#pragma once

#include "core/import/doubts/doubts.h"
#include "ui/document/document.h"

namespace meristem::ui {

/// Keeps the doubts about the open survey up to date.
class DoubtWatch : public QObject {
  Q_OBJECT

 public:
  DoubtWatch(Document& document, QObject* parent);

  const Doubts& doubts() const { return doubts_; }
  /// The grown plant that they are about. It may be null if there are none.
  const PlantPtr& plant() const { return plant_; }

  /// Selects the organ of one that is listed.
  void visit(std::size_t index);

 signals:
  void changed();
  void visited(const meristem::Doubt& doubt);

 private:
  void take(PlantPtr plant, Doubts doubts);

  Document& document_;
  PlantPtr plant_;
  Doubts doubts_;
  LatestJob doubting_{this};
};

}  // namespace meristem::ui
