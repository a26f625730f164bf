#pragma once

#include "core/view/saved_view.h"
#include "ui/document/compared_plant.h"
#include "ui/document/document.h"
#include "ui/document/view_settings.h"
#include "ui/view/picture.h"

namespace meristem::ui {

class MainWindow;

/// Follows the document and the settings, and decides what the view shows and from where. It frames a plant when the
/// plant opens or is pasted in, and then holds the camera still through growth and edits.
class ViewController : public QObject {
  Q_OBJECT

 public:
  explicit ViewController(MainWindow& window, QObject* parent);

  /// Null until the plant is ready and framed.
  DisplayPtr display() const { return needs_best_view_ ? nullptr : display_; }
  ViewRequest view_request() const;
  const GrownExtent& extent() const { return extent_; }
  const Camera& camera() const { return camera_; }
  /// Whether the camera is just as it was framed around the plant, so that a picture of another shape can be too.
  bool is_framed() const { return is_framed_; }
  /// Whether edits have made the plant much too large or too small for the frame that it was given.
  bool has_outgrown_frame() const { return has_outgrown_frame_; }
  /// The part of a request that the view decides.
  PictureRequest request(QSize size) const;

  void set_size(QSize size);
  /// For the user's own moves.
  void move_camera(const Camera& camera);
  /// Turns to `view`, if there is one, and fits what shows into the picture.
  void frame(std::optional<StandardView> view = {});
  void set_projection(Projection projection);
  /// Whether all that the selected organ bears is lit up with it.
  void mark_limb(bool is_marked);

  /// The view as it stands, but for the time.
  SavedView saved_view() const;
  /// It may be called before the plant has grown. A view without a page leaves picture_choices() as they are.
  void recall(const SavedView& view);
  /// As a file opens for the first time.
  void reset();
  /// Those of the last picture of this file.
  const std::optional<PictureChoices>& picture_choices() const { return picture_choices_; }
  void set_picture_choices(const PictureChoices& choices);

 signals:
  /// Anything that a picture depends on.
  void changed();

 private:
  void fit();
  void start_afresh();
  void follow_grown_plant();
  void measure_grown_plant();
  void place_other();
  void prepare();
  double pane_aspect() const;

  Document& document_;
  ViewSettings& settings_;
  ComparedPlant& compared_;
  DisplayPtr display_;
  GrownExtent extent_;
  PlantPtr other_, grown_other_;       ///< The compared plant, set beside the document's: at present, and grown.
  std::optional<SavedView> recalled_;  ///< Until its camera has been taken up.
  std::optional<PictureChoices> picture_choices_;
  double plant_size_ = 0;  ///< As in SavedView.
  SourcePtr text_;         ///< Of the last grown plant.
  Camera camera_;
  QSize size_{1, 1};
  double framed_size_ = 0;  ///< The ground's radius when the camera was last fitted.
  bool needs_best_view_ = true;
  bool needs_fitting_ = true;
  bool needs_reframing_after_read_ = false;
  bool is_framed_ = false;
  bool marks_limb_ = false;
  bool has_outgrown_frame_ = false;
  LatestJob measuring_{this}, preparing_{this}, placing_{this};
};

/// Waits on a worker thread, unless the work is cancelled first. Work that starts so gives way to a stream of requests.
void wait_for_rest(const Control& control);

}  // namespace meristem::ui
