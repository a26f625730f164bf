#pragma once

#if MERISTEM_EMBREE_MAJOR == 3
#include <embree3/rtcore.h>
#else
#include <embree4/rtcore.h>
#endif

/// Embree is loaded when the first ray is traced: linking it would add a third to the time of every small command.
namespace meristem::embree {

/// Throws Error if Embree is not installed.
void* function_named(const char* name);

// Within this namespace, these stand in for Embree's functions of the same names.
// NOLINTBEGIN(bugprone-macro-parentheses, readability-identifier-naming)
#define MERISTEM_FROM_EMBREE(name)                                                            \
  inline constexpr auto name = [](auto... arguments) {                                        \
    static auto* const function = reinterpret_cast<decltype(::name)*>(function_named(#name)); \
    return function(arguments...);                                                            \
  }
MERISTEM_FROM_EMBREE(rtcAttachGeometry);
MERISTEM_FROM_EMBREE(rtcCommitGeometry);
MERISTEM_FROM_EMBREE(rtcCommitScene);
MERISTEM_FROM_EMBREE(rtcGetDeviceError);
MERISTEM_FROM_EMBREE(rtcGetSceneBounds);
MERISTEM_FROM_EMBREE(rtcIntersect1);
MERISTEM_FROM_EMBREE(rtcNewDevice);
MERISTEM_FROM_EMBREE(rtcNewGeometry);
MERISTEM_FROM_EMBREE(rtcNewScene);
MERISTEM_FROM_EMBREE(rtcOccluded1);
MERISTEM_FROM_EMBREE(rtcOccluded16);
MERISTEM_FROM_EMBREE(rtcReleaseDevice);
MERISTEM_FROM_EMBREE(rtcReleaseGeometry);
MERISTEM_FROM_EMBREE(rtcReleaseScene);
MERISTEM_FROM_EMBREE(rtcSetGeometryBoundsFunction);
MERISTEM_FROM_EMBREE(rtcSetGeometryIntersectFilterFunction);
MERISTEM_FROM_EMBREE(rtcSetGeometryIntersectFunction);
MERISTEM_FROM_EMBREE(rtcSetGeometryOccludedFilterFunction);
MERISTEM_FROM_EMBREE(rtcSetGeometryOccludedFunction);
MERISTEM_FROM_EMBREE(rtcSetGeometryUserData);
MERISTEM_FROM_EMBREE(rtcSetGeometryUserPrimitiveCount);
MERISTEM_FROM_EMBREE(rtcSetSceneFlags);
MERISTEM_FROM_EMBREE(rtcSetSceneProgressMonitorFunction);
MERISTEM_FROM_EMBREE(rtcSetSharedGeometryBuffer);
#undef MERISTEM_FROM_EMBREE
// NOLINTEND(bugprone-macro-parentheses, readability-identifier-naming)

}  // namespace meristem::embree
