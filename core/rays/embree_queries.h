#pragma once

#include "core/rays/embree_library.h"

/// All that differs between Embree 3 and 4: how a query is handed the context that its callbacks receive.
namespace meristem::embree {

#if MERISTEM_EMBREE_MAJOR == 3

using Context = RTCIntersectContext;

inline void initialise(Context& context) { rtcInitIntersectContext(&context); }
inline void intersect(RTCScene scene, Context& context, RTCRayHit& ray) { rtcIntersect1(scene, &context, &ray); }
inline void occlude(RTCScene scene, Context& context, RTCRay& ray) { rtcOccluded1(scene, &context, &ray); }

inline void occlude_coherent(const int* is_sent, RTCScene scene, Context& context, RTCRay16& rays) {
  context.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
  rtcOccluded16(is_sent, scene, &context, &rays);
}

#else

using Context = RTCRayQueryContext;

inline void initialise(Context& context) { rtcInitRayQueryContext(&context); }

inline void intersect(RTCScene scene, Context& context, RTCRayHit& ray) {
  RTCIntersectArguments arguments;
  rtcInitIntersectArguments(&arguments);
  arguments.context = &context;
  rtcIntersect1(scene, &ray, &arguments);
}

inline RTCOccludedArguments occlusion_arguments(Context& context, RTCRayQueryFlags flags) {
  RTCOccludedArguments arguments;
  rtcInitOccludedArguments(&arguments);
  arguments.context = &context;
  arguments.flags = flags;
  return arguments;
}

inline void occlude(RTCScene scene, Context& context, RTCRay& ray) {
  RTCOccludedArguments arguments = occlusion_arguments(context, RTC_RAY_QUERY_FLAG_INCOHERENT);
  rtcOccluded1(scene, &ray, &arguments);
}

inline void occlude_coherent(const int* is_sent, RTCScene scene, Context& context, RTCRay16& rays) {
  RTCOccludedArguments arguments = occlusion_arguments(context, RTC_RAY_QUERY_FLAG_COHERENT);
  rtcOccluded16(is_sent, scene, &rays, &arguments);
}

#endif

}  // namespace meristem::embree
