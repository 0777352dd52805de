package io.runwatch.app.delivery;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.runwatch.app.web.RecordJson;

/** A notification as a message for Slack or Microsoft Teams. Users' text goes only where neither reads markup. */
final class ChatMessages {
    /** Slack refuses a section with more. Even at six bytes each, they keep a Teams message under its 28 KB. */
    private static final int MOST_CHARACTERS = 3000;

    private static final int MOST_LINES = 20;

    private ChatMessages() {}

    static ObjectNode slack(Notification notification, RecordJson json) {
        String text = notification.message(MOST_CHARACTERS);
        ObjectNode message = JsonNodeFactory.instance.objectNode();
        // The notification's text is markup to Slack, where <!channel> would call everyone; the blocks are plain.
        message.put("text", text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
        message.put("mrkdwn", false);
        ObjectNode section = message.withArray("blocks").addObject().put("type", "section");
        plain(section.putObject("text"), text);
        ObjectNode context = message.withArray("blocks").addObject().put("type", "context");
        plain(context.putArray("elements").addObject(), footer(notification, json));
        return message;
    }

    /** An Adaptive Card. A TextBlock would read Markdown, and a TextRun does not. */
    static ObjectNode teams(Notification notification, RecordJson json) {
        ObjectNode message = JsonNodeFactory.instance.objectNode().put("type", "message");
        ArrayNode body = message.putArray("attachments")
                .addObject()
                .put("contentType", "application/vnd.microsoft.card.adaptive")
                .putObject("content")
                .put("type", "AdaptiveCard")
                .put("version", "1.2")
                .putArray("body");
        notification
                .message(MOST_CHARACTERS)
                .lines()
                .filter(line -> !line.isBlank())
                .limit(MOST_LINES)
                .forEach(line -> addRun(body, line).put("weight", body.size() == 1 ? "Bolder" : "Default"));
        addRun(body, footer(notification, json)).put("isSubtle", true).put("size", "Small");
        return message;
    }

    private static String footer(Notification notification, RecordJson json) {
        return "Runwatch, " + json.time(notification.time()) + ", " + notification.subject();
    }

    private static void plain(ObjectNode element, String text) {
        element.put("type", "plain_text").put("emoji", false).put("text", text);
    }

    private static ObjectNode addRun(ArrayNode body, String text) {
        return body.addObject()
                .put("type", "RichTextBlock")
                .putArray("inlines")
                .addObject()
                .put("type", "TextRun")
                .put("text", text);
    }
}
