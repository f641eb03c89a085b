#include "Editor/Panels/FormPages.h"

#include "Formats/SettingsJson.h"

namespace periphon {
namespace {

class FormPage : public DocumentView {
public:
    FormPage(Document& edited, std::vector<FormRow> rows) : DocumentView(edited), form(std::move(rows)) {
        form.onGesture = [this](bool active) { document.setGesture(active); };
        addAndMakeVisible(form);
    }

    void refresh() override {
        if (isVisible())
            form.refresh();
    }
    void resized() override { form.setBounds(getLocalBounds()); }

private:
    Form form;
};

} // namespace

std::unique_ptr<DocumentView> formPage(Document& document, std::vector<FormRow> rows) {
    return std::make_unique<FormPage>(document, std::move(rows));
}

FormRow boundToSetting(Document& document, FormRow row) {
    if (row.kind != FormRow::Kind::Heading && !row.get)
        row.get = [&document, key = row.id] { return settingText(document.setup(), key); };
    if (row.kind != FormRow::Kind::Heading && !row.set)
        row.set = [&document, key = row.id](const std::string& value) {
            document.edit([&](Setup& setup) { overrideSetting(setup, key, value); });
        };
    return row;
}

} // namespace periphon
