#include "core/rays/embree.h"

#include <fmt/format.h>

#include "core/base/diagnostic.h"

namespace meristem::embree {
namespace {

void throw_any_fault(RTCDevice device) {
  const RTCError fault = rtcGetDeviceError(device);
  if (fault == RTC_ERROR_NONE) return;
  if (fault == RTC_ERROR_OUT_OF_MEMORY) throw Error({}, "there is not enough memory to trace rays through this plant");
  throw Error({}, fmt::format("the ray tracer failed (Embree error {})", static_cast<int>(fault)));
}

}  // namespace

Device new_device() {
  Device device(rtcNewDevice(nullptr), rtcReleaseDevice);
  if (!device) throw_any_fault(nullptr);
  return device;
}

Scene new_scene(RTCDevice device) {
  Scene scene(rtcNewScene(device), rtcReleaseScene);
  throw_any_fault(device);
  rtcSetSceneFlags(scene.get(), RTC_SCENE_FLAG_ROBUST);
  return scene;
}

void attach(RTCScene scene, RTCGeometry geometry) {
  rtcCommitGeometry(geometry);
  rtcAttachGeometry(scene, geometry);
  rtcReleaseGeometry(geometry);
}

void build(RTCDevice device, RTCScene scene, const Control& control) {
  std::stop_token stop = control.stop;
  const auto goes_on = [](void* token, double /*done*/) {
    return !static_cast<std::stop_token*>(token)->stop_requested();
  };
  rtcSetSceneProgressMonitorFunction(scene, goes_on, &stop);
  rtcCommitScene(scene);
  rtcSetSceneProgressMonitorFunction(scene, nullptr, nullptr);
  control.check();
  throw_any_fault(device);
}

}  // namespace meristem::embree
