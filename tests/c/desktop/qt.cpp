// qt FILE: lays out a page of HTML with Qt, draws it, and writes the pixels to standard output.

#include <QFile>
#include <QGuiApplication>
#include <QImage>
#include <QPainter>
#include <QTextDocument>
#include <cstdio>

int main(int count, char **arguments) {
    QGuiApplication application(count, arguments);
    QFile file(count == 2 ? arguments[1] : "");
    if (!file.open(QIODevice::ReadOnly))
        return 2;
    QTextDocument document;
    document.setDefaultFont(QFont("Noto Sans", 10));
    document.setHtml(QString::fromUtf8(file.readAll()));
    document.setPageSize(QSizeF(600, 850));
    QImage page(document.pageSize().toSize(), QImage::Format_RGB32);
    for (int number = 0; number < document.pageCount(); number++) {
        QRectF area(QPointF(0, number * page.height()), document.pageSize());
        page.fill(Qt::white);
        QPainter painter(&page);
        painter.translate(-area.topLeft());
        document.drawContents(&painter, area);
        painter.end();
        std::fwrite(page.constBits(), 1, page.sizeInBytes(), stdout);
    }
}
