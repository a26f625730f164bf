#pragma once

#include <memory>

#include "core/view/coloured_panes.h"
#include "ui/document/latest_job.h"

namespace meristem {
class Model;
struct Format;
}  // namespace meristem

namespace meristem::ui {

class Document;

/// The second plant of a comparison. It follows its file, the reader options kept for that, and the document's time.
class ComparedPlant : public QObject {
  Q_OBJECT

 public:
  ComparedPlant(Document& document, QObject* parent);
  ~ComparedPlant() override;

  /// Reads and grows a file in the background. If it has a fault, that ends in failed() and nothing changes.
  void open(const std::filesystem::path& path);
  /// As open(), for a comparison that was made before: it ends in troubled() instead, and never in chosen(). An empty
  /// path ends the comparison.
  void resume(const std::filesystem::path& path);
  /// Reads the file again. If it now has a fault, that ends in troubled() and the plant stays.
  void refresh();
  void close();

  /// Fully grown, in its own unit and place. Null while nothing is compared, as are the next three.
  const PlantPtr& plant() const;
  /// As far through its own timeline as the document is through its.
  const PlantPtr& present_plant() const;
  const std::shared_ptr<const Model>& model() const;
  const Format* format() const;
  const std::filesystem::path& path() const;
  /// The file that is being opened, or else path().
  const std::filesystem::path& wanted_path() const;
  Arrangement arrangement() const { return arrangement_; }
  void arrange(Arrangement arrangement);

 signals:
  /// plant() and path() are new.
  void changed();
  /// The user has begun or ended a comparison. It follows changed().
  void chosen();
  void present_plant_changed();
  void arrangement_changed();
  void failed(const meristem::Diagnostic& fault);
  void troubled(const meristem::Diagnostic& fault);

 private:
  struct State;

  std::unique_ptr<State> state_;
  Arrangement arrangement_ = Arrangement::side_by_side;
};

}  // namespace meristem::ui
