// Tells which field forms this processor can run, so that only the one in use has to be compiled.
#include <node_api.h>
#ifdef __x86_64__
#include <cpuid.h>
#endif

NAPI_MODULE_INIT() {
  bool adx = false, ifma = false;
#ifdef __x86_64__
  unsigned eax, ebx, ecx, edx;
  adx = __get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) && (ebx & bit_ADX) && (ebx & bit_BMI2);
  // Unlike CPUID alone, this knows whether the operating system saves the wide registers.
  ifma = adx && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512ifma");
#endif
  auto report = [&](const char* name, bool supported) {
    napi_value value;
    return napi_get_boolean(env, supported, &value) == napi_ok &&
           napi_set_named_property(env, exports, name, value) == napi_ok;
  };
  return report("portable", true) && report("adx", adx) && report("ifma", ifma) ? exports : nullptr;
}
