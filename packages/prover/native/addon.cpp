// The Node-API face of operations.hpp. `call` runs off the event loop and settles a promise, and `callNow`
// blocks its caller.
#include <node_api.h>

#include <memory>

#include "operations.hpp"

namespace {

using namespace sotto;

constexpr napi_type_tag KEY_TAG = {0x736f74746f2d6b65, uintptr_t(LANES)};

struct Job {
  Call call;
  Failure failure = nullptr;
  napi_deferred deferred = nullptr;
  napi_async_work work = nullptr;
  // Keeps the arguments from the garbage collector while another thread reads them.
  napi_ref arguments = nullptr;

  ~Job() { delete call.loaded; }
};

// Roughly, so that the garbage collector knows what freeing a key is worth.
int64_t bytesOf(const ProvingKey& key) {
  return int64_t(key.wires) * 256 + int64_t(key.rows) * 128 + key.terms.size() * sizeof(Term);
}

void freeKey(napi_env env, void* data, void*) {
  std::unique_ptr<ProvingKey> key(static_cast<ProvingKey*>(data));
  int64_t total;
  napi_adjust_external_memory(env, -bytesOf(*key), &total);
}

void execute(napi_env, void* data) {
  Job& job = *static_cast<Job*>(data);
  try {
    job.failure = perform(job.call);
  } catch (const std::bad_alloc&) {
    job.failure = "PROVER_OUT_OF_MEMORY The prover could not get the memory that this circuit needs.";
  }
  wipeStack();
}

napi_status makeResult(napi_env env, Call& call, napi_value* result) {
  if (!call.loaded) {
    const void* bytes = call.output.size() ? static_cast<const void*>(call.output.data()) : "";
    return napi_create_buffer_copy(env, call.output.size(), bytes, nullptr, result);
  }
  if (napi_status status = napi_create_external(env, call.loaded, freeKey, nullptr, result)) return status;
  int64_t total;
  napi_adjust_external_memory(env, bytesOf(*call.loaded), &total);
  call.loaded = nullptr;
  return napi_type_tag_object(env, *result, &KEY_TAG);
}

// The result, or a failure's bare text, which TypeScript turns into an error.
bool makeOutcome(napi_env env, Job& job, napi_value* outcome) {
  if (!job.failure && makeResult(env, job.call, outcome) != napi_ok)
    job.failure = "PROVER_OUT_OF_MEMORY The prover could not hand back its result.";
  return !job.failure || napi_create_string_utf8(env, job.failure, NAPI_AUTO_LENGTH, outcome) == napi_ok;
}

void complete(napi_env env, napi_status status, void* data) {
  std::unique_ptr<Job> job(static_cast<Job*>(data));
  napi_value outcome;
  if (status != napi_ok) job->failure = ABORTED;
  if (makeOutcome(env, *job, &outcome))
    (job->failure ? napi_reject_deferred : napi_resolve_deferred)(env, job->deferred, outcome);
  napi_delete_reference(env, job->arguments);
  napi_delete_async_work(env, job->work);
}

bool readBytes(napi_env env, napi_value value, Bytes& bytes) {
  napi_typedarray_type type;
  void* data = nullptr;
  if (napi_get_typedarray_info(env, value, &type, &bytes.size, &data, nullptr, nullptr) != napi_ok)
    return false;
  bytes.data = static_cast<const u8*>(data);
  return type == napi_uint8_array;
}

bool readKey(napi_env env, napi_value value, const ProvingKey*& key) {
  napi_valuetype type;
  if (napi_typeof(env, value, &type) != napi_ok) return false;
  if (type == napi_undefined) return true;
  bool tagged = false;
  void* data = nullptr;
  if (napi_check_object_type_tag(env, value, &KEY_TAG, &tagged) != napi_ok || !tagged) return false;
  if (napi_get_value_external(env, value, &data) != napi_ok) return false;
  key = static_cast<const ProvingKey*>(data);
  return true;
}

// operation, threads, option0, option1, key, abortFlag, input0, input1, input2
constexpr size_t COUNT = 6 + Call::INPUTS;

bool readCall(napi_env env, napi_callback_info info, napi_value* argv, Call& call) {
  size_t argc = COUNT;
  u32 operation = 0;
  u32* numbers[] = {&operation, &call.crew.threads, &call.option[0], &call.option[1]};
  Bytes abortFlag;

  bool ok = napi_get_cb_info(env, info, &argc, argv, nullptr, nullptr) == napi_ok && argc == COUNT;
  for (u32 i = 0; i < 4; i++) ok = ok && napi_get_value_uint32(env, argv[i], numbers[i]) == napi_ok;
  ok = ok && call.crew.threads && readKey(env, argv[4], call.key) && readBytes(env, argv[5], abortFlag) &&
       abortFlag.size;
  for (u32 i = 0; i < Call::INPUTS; i++) ok = ok && readBytes(env, argv[6 + i], call.input[i]);
  call.operation = Operation(operation);
  call.crew.abortFlag = abortFlag.data;
  return ok;
}

napi_value refuseArguments(napi_env env) {
  napi_throw_type_error(env, nullptr, "The prover's addon was called with the wrong arguments.");
  return nullptr;
}

napi_value callNow(napi_env env, napi_callback_info info) {
  napi_value argv[COUNT], outcome = nullptr;
  Job job;
  if (!readCall(env, info, argv, job.call)) return refuseArguments(env);
  execute(env, &job);
  if (makeOutcome(env, job, &outcome) && job.failure) napi_throw(env, outcome);
  return job.failure ? nullptr : outcome;
}

napi_value start(napi_env env, napi_callback_info info) {
  napi_value argv[COUNT], held, name, promise;
  auto job = std::make_unique<Job>();
  bool ok = readCall(env, info, argv, job->call);
  ok = ok && napi_create_array(env, &held) == napi_ok;
  for (u32 i = 0; i < COUNT; i++) ok = ok && napi_set_element(env, held, i, argv[i]) == napi_ok;
  ok = ok && napi_create_string_utf8(env, "sotto:prover", NAPI_AUTO_LENGTH, &name) == napi_ok &&
       napi_create_reference(env, held, 1, &job->arguments) == napi_ok &&
       napi_create_promise(env, &job->deferred, &promise) == napi_ok &&
       napi_create_async_work(env, nullptr, name, execute, complete, job.get(), &job->work) == napi_ok &&
       napi_queue_async_work(env, job->work) == napi_ok;
  if (!ok) return refuseArguments(env);
  job.release();
  return promise;
}

}  // namespace

NAPI_MODULE_INIT() {
  auto offer = [&](const char* name, napi_callback callback) {
    napi_value function;
    return napi_create_function(env, name, NAPI_AUTO_LENGTH, callback, nullptr, &function) == napi_ok &&
           napi_set_named_property(env, exports, name, function) == napi_ok;
  };
  return offer("call", start) && offer("callNow", callNow) ? exports : nullptr;
}
