#include "Hosts/Vst3Host.h"

#include "Hosts/Module.h"

#include <pluginterfaces/base/ibstream.h>
#include <pluginterfaces/vst/ivstaudioprocessor.h>
#include <pluginterfaces/vst/ivstcomponent.h>

#include <array>
#include <sstream>

namespace periphon::test {
namespace {

namespace sb = Steinberg;
namespace vst = Steinberg::Vst;

void expectSuccess(sb::tresult result, const std::string& step) {
    if (result != sb::kResultOk)
        throw std::runtime_error("the plugin refused " + step);
}

/// Lives on the stack, so it counts no references.
class StateStream final : public sb::IBStream {
public:
    std::stringbuf bytes;

    sb::tresult PLUGIN_API queryInterface(const sb::TUID /*id*/, void** /*object*/) override {
        return sb::kNoInterface;
    }
    sb::uint32 PLUGIN_API addRef() override { return 1; }
    sb::uint32 PLUGIN_API release() override { return 1; }
    sb::tresult PLUGIN_API read(void* buffer, sb::int32 size, sb::int32* done) override {
        return report(done, bytes.sgetn(static_cast<char*>(buffer), size));
    }
    sb::tresult PLUGIN_API write(void* buffer, sb::int32 size, sb::int32* done) override {
        return report(done, bytes.sputn(static_cast<char*>(buffer), size));
    }
    sb::tresult PLUGIN_API seek(sb::int64 offset, sb::int32 origin, sb::int64* position) override {
        constexpr std::array origins{std::ios::beg, std::ios::cur, std::ios::end};
        return report(position, bytes.pubseekoff(offset, origins.at(origin), std::ios::in));
    }
    sb::tresult PLUGIN_API tell(sb::int64* position) override { return seek(0, kIBSeekCur, position); }

private:
    template <typename Number>
    static sb::tresult report(Number* to, std::streamoff value) {
        if (to != nullptr)
            *to = static_cast<Number>(value);
        return sb::kResultOk;
    }
};

} // namespace

Arrangement lowestBits(int channels) {
    return ~Arrangement{0} >> (64 - channels);
}

Arrangement ambisonicArrangement(int order) {
    const int channels = (order + 1) * (order + 1);
    // The first four channels have the bits from 20, and those up to order 4 the bits from 38.
    if (order > 4)
        return lowestBits(channels);
    return lowestBits(4) << 20U | (order > 1 ? lowestBits(channels - 4) << 38U : 0);
}

struct Vst3Host::Instance {
    explicit Instance(const std::string& binary) : module(binary) {}

    Module module;
    sb::IPluginFactory* factory = nullptr;
    vst::IComponent* component = nullptr;
    vst::IAudioProcessor* processor = nullptr;
    sb::int32 mode = vst::kRealtime;
};

Vst3Host::Vst3Host(const std::string& binary, Arrangement inputs, Arrangement outputs)
    : instance(std::make_unique<Instance>(binary)) {
    instance->module.function<bool(void*)>("ModuleEntry")(instance->module.handle);
    instance->factory = instance->module.function<sb::IPluginFactory*()>("GetPluginFactory")();
    sb::PClassInfo effect;
    for (int index = 0; std::string_view(effect.category) != kVstAudioEffectClass; ++index)
        expectSuccess(instance->factory->getClassInfo(index, &effect), "to list an audio effect");
    expectSuccess(instance->factory->createInstance(effect.cid, vst::IComponent_iid,
                                                    reinterpret_cast<void**>(&instance->component)),
                  "to be created");
    instance->component->initialize(nullptr);
    expectSuccess(
        instance->component->queryInterface(vst::IAudioProcessor_iid, reinterpret_cast<void**>(&instance->processor)),
        "to process audio");
    vst::SpeakerArrangement in = inputs;
    vst::SpeakerArrangement out = outputs;
    expectSuccess(instance->processor->setBusArrangements(&in, 1, &out, 1), "the buses");
}

Vst3Host::~Vst3Host() {
    instance->processor->setProcessing(0);
    instance->component->setActive(0);
    instance->component->terminate();
    instance->processor->release();
    instance->component->release();
    instance->factory->release();
    instance->module.function<bool()>("ModuleExit")();
}

void Vst3Host::setState(const std::string& bytes) {
    StateStream stream;
    stream.bytes.str(bytes);
    expectSuccess(instance->component->setState(&stream), "the state");
}

std::string Vst3Host::state() const {
    StateStream stream;
    expectSuccess(instance->component->getState(&stream), "to save");
    return stream.bytes.str();
}

void Vst3Host::start(double sampleRate, int longestBlock, Mode mode) {
    instance->mode = mode == Mode::Offline ? vst::kOffline : vst::kRealtime;
    vst::ProcessSetup setup{instance->mode, vst::kSample32, longestBlock, sampleRate};
    expectSuccess(instance->processor->setupProcessing(setup), "the sample rate");
    for (const auto direction : {vst::kInput, vst::kOutput})
        instance->component->activateBus(vst::kAudio, direction, 0, 1);
    expectSuccess(instance->component->setActive(1), "to start");
    instance->processor->setProcessing(1);
}

void Vst3Host::process(InputChannels inputs, OutputChannels outputs, int frames) {
    const auto busOf = [](const auto& channels) {
        vst::AudioBusBuffers bus;
        bus.numChannels = static_cast<sb::int32>(channels.size());
        bus.channelBuffers32 = const_cast<float**>(channels.data());
        return bus;
    };
    vst::AudioBusBuffers in = busOf(inputs);
    vst::AudioBusBuffers out = busOf(outputs);
    vst::ProcessData block;
    block.processMode = instance->mode;
    block.numSamples = frames;
    block.numInputs = block.numOutputs = 1;
    block.inputs = &in;
    block.outputs = &out;
    if (instance->processor->process(block) != sb::kResultOk)
        throw std::runtime_error("the plugin refused a block");
}

int Vst3Host::latency() const {
    return static_cast<int>(instance->processor->getLatencySamples());
}

} // namespace periphon::test
